export default function CodePanel() {
  return <div className="panel" />;
}
