export default function Ledger() {
  return <div className="panel" />;
}
