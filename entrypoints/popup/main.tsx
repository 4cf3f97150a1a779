import { mount } from '../../src/ui/mount.ts';
import { PopupApp } from '../../src/ui/popup-app.tsx';

mount(<PopupApp />);
