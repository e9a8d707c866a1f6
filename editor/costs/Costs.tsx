export default function Costs() {
  return <div className="panel" />;
}
