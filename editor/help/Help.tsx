export default function Help() {
  return <div className="panel" />;
}
