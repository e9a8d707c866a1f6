export default function Plots() {
  return <div className="panel" />;
}
