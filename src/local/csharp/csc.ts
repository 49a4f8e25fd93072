import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { UserError } from '../../diagnostics/errors.js';
import type { Sdk } from './sdk.js';

const MOST_ERRORS_SHOWN = 10;

/** The compiler runs once and exits, so .NET should spend little on optimising it and on collecting its garbage. */
const SHORT_LIVED_RUNTIME = {
  DOTNET_gcServer: '0',
  DOTNET_gcConcurrent: '0',
  DOTNET_GCgen0size: '0x4000000',
  DOTNET_TieredPGO: '0',
  DOTNET_TC_CallCountThreshold: '1000',
};

/** Runs the C# compiler in a folder. MSBuild would take several times as long, and might want the network. */
export async function csc(
  sdk: Sdk,
  folder: string,
  references: readonly string[],
  options: readonly string[],
): Promise<void> {
  const common = ['-nostdlib', '-langversion:7.3', '-warn:0', '-utf8output'];
  // A file, since Windows limits the length of a command.
  const lines = [...common, ...references.map((file) => `-reference:"${file}"`), ...options];
  writeFileSync(join(folder, 'options.rsp'), `\uFEFF${lines.join('\n')}`);
  const compiler = join(sdk.folder, 'Roslyn', 'bincore', 'csc.dll');
  try {
    await promisify(execFile)(sdk.command, ['exec', compiler, '-nologo', '-noconfig', '@options.rsp'], {
      cwd: folder,
      env: { ...process.env, ...SHORT_LIVED_RUNTIME },
      windowsHide: true,
    });
  } catch (error) {
    const { stdout, message } = error as Error & { stdout?: string };
    const errors = (stdout || message).trim().replaceAll(join(folder, '/'), '').split(/\r?\n/);
    throw new UserError(
      `The connector's script does not compile:\n${errors.slice(0, MOST_ERRORS_SHOWN).join('\n')}`,
    );
  }
}
