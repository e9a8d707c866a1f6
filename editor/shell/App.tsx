import './shell.css';
import { Timeline } from '../timeline/Timeline.tsx';
import { Notices } from '../ui/Notices.tsx';
import { Dock } from './Dock.tsx';
import { TopBar } from './TopBar.tsx';

export function App() {
  return (
    <div className="app">
      <TopBar />
      <Dock />
      <Timeline />
      <Notices />
    </div>
  );
}
