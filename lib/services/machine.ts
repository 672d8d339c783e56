import { join, resolve } from 'node:path';
import type { Config } from '../config/settings';
import { isSetupError, messageOf, SetupError } from '../errors';
import type { Log } from '../mailbox/context';
import { Leftovers } from '../mailbox/leftovers';
import { reader as nearbyReader } from '../message/reader';
import type { Reader } from '../message/types';
import { preferNearby } from '../readers/nearby-reader';
import { threadedReader } from '../readers/threaded-reader';
import type { Storage } from '../storage/storage';
import { createLog, logProgress } from '../telemetry/logger';
import { keyFile } from '../tokens/key-file';
import { fixedKeys, type KeySource } from '../tokens/key-ring';
import { assemble, type Services } from './assemble';
import { MACHINE } from './platform';

/** A person reads for a while between two mails, and should not wait for a thread to start each time. */
const VIEWER_IDLE_MS = 600_000;

/** The build puts each thread's script beside the code that runs this. */
const script = (name: string): URL => new URL(`./${name}.js`, import.meta.url);

// Each adapter is loaded only if it is used: the AWS SDK alone takes tens of megabytes.
async function openStorage(config: Config, { summarize }: Reader, log: Log): Promise<Storage> {
  if (config.storage === 'aws')
    return (await import('./aws')).awsStorage(config, summarize, (line) => log.info({}, line));
  const { openSqlite } = await import('../storage/sqlite');
  return openSqlite({
    folder: resolve(config.dataDir),
    maxBytes: config.maxStorage,
    writerScript: script('writer-thread'),
    summarize,
    onProgress: logProgress(log, 'Upgrading the stored mail'),
  });
}

async function openKeys(config: Config): Promise<KeySource> {
  if (config.tokenKeys) return fixedKeys(config.tokenKeys);
  if (config.tokenKeysSecretId || config.storage === 'aws') return (await import('./aws')).awsKeys(config);
  return keyFile(join(config.dataDir, 'token.key'));
}

interface Machine {
  services: Services;
  leftovers: Leftovers;
  close(): Promise<void>;
}

/** The services of `hourbox serve`. Rejects with a SetupError unless storage and the key ring both answer. */
export async function machineServices(config: Config): Promise<Machine> {
  const log = createLog(config);
  // Delivery has threads of its own, so that no mail ever waits for another to be shown.
  const delivery = threadedReader(script('reader-thread'), log);
  const viewing = threadedReader(script('reader-thread'), log, { idleMs: VIEWER_IDLE_MS });
  const reader = { ...viewing, summarize: preferNearby(nearbyReader, delivery).summarize };
  const storage = await openStorage(config, reader, log);
  const close = async (): Promise<void> =>
    void (await Promise.all([delivery.close(), viewing.close(), storage.close()]));
  try {
    const keys = await openKeys(config);
    await keys.keys();
    const services = assemble({ config, storage, reader, keys, log, platform: MACHINE });
    // Read on a thread, under its caps: were it the mail that stopped the last process, it would stop every start.
    const leftovers = new Leftovers({ ...services, reader: delivery });
    return { services, leftovers, close: () => services.figures.save().then(close) };
  } catch (error) {
    await close();
    throw isSetupError(error) ? error : new SetupError(`Cannot read the key ring: ${messageOf(error)}`);
  }
}
