export default function Spreadsheet() {
  return <div className="panel" />;
}
