// A screen's first import, so that the database opens while the rest of its script is being run.
import { inBackground } from '../model/errors.ts';
import { database } from '../platform/storage/database.ts';

inBackground(database());
