export default function Inspector() {
  return <div className="panel" />;
}
