import { setTimeout as sleep } from 'node:timers/promises';
import { noteUrl } from '../config/own-url';
import type { Config } from '../config/settings';
import { machineServices } from '../services/machine';
import { smtpDoor } from '../smtp/door';
import { cleanUpUntil } from './clean-up-timer';
import { listen } from './listen';
import { announce } from './notices';
import { startWeb } from './web';

/** Mail and requests under way get the first; closing storage gets the rest. `docker stop` kills after 10 s. */
const GRACE_MS = 7500;
const LAST_MS = 9000;

export interface ServeOptions {
  dev: boolean;
  warnings: string[];
  /** Stop when standard input ends, as it does when the program that started this one is gone. */
  stopWithStdin: boolean;
}

function untilSignalled(stopWithStdin: boolean): Promise<string> {
  // The listeners stay: npm passes on the Ctrl+C that this process has had already.
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => resolve(signal));
    if (stopWithStdin) process.stdin.resume().on('end', () => resolve('end of input'));
  });
}

/** Runs the web app, the API, SMTP and clean-up until a signal, and resolves once they have stopped. */
export async function serve(config: Config, { dev, warnings, stopWithStdin }: ServeOptions): Promise<void> {
  const signalled = untilSignalled(stopWithStdin);
  const { services, leftovers, close } = await machineServices(config);
  await leftovers.deliverAll();
  const smtp = await smtpDoor(services);
  const web = await startWeb(services, dev);
  const smtpHost = config.smtpHost ?? config.host;
  services.smtpPort = await listen(smtp.server, smtpHost, config.smtpPort, 'smtpPort');
  const smtpsPort =
    config.smtpsPort === undefined ? undefined : await listen(smtp.tlsServer, smtpHost, config.smtpsPort, 'smtpsPort');
  // These are the signs that people will come, and not only programs.
  if (dev || config.publicUrl || process.stdout.isTTY) await web.warmUp();
  const removeNote = await noteUrl(config, web.port);
  const stopping = new AbortController();
  const cleaning = Promise.all([cleanUpUntil(services, stopping.signal), leftovers.retryUntil(stopping.signal)]);
  const sending = services.webhooks.run(stopping.signal);
  announce(services, web.port, warnings, smtpsPort);

  const signal = await signalled;
  if (!process.stdout.isTTY) services.log.info({ signal }, 'Stopping');
  services.smtpPort = null;
  services.waiters.close();
  stopping.abort();
  // All that was acknowledged is on disk already, so running out of time loses nothing.
  await Promise.race([
    Promise.all([smtp.stop(GRACE_MS), web.stop(GRACE_MS), cleaning, sending]).then(close),
    sleep(LAST_MS),
  ]);
  await removeNote();
}
