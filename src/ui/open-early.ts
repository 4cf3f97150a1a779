// A screen's first import, so that the database opens while the rest of its script is being run.
import { inBackground } from '../lib/errors.ts';
import { database } from '../storage/database.ts';

inBackground(database());
