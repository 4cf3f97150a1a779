import '../../src/ui/open-early.ts';
import { ApprovalApp } from '../../src/ui/approval-app.tsx';
import { mount } from '../../src/ui/mount.ts';

mount(<ApprovalApp />);
