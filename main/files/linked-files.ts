import { closeSync, constants, fstatSync, openSync, readFileSync, realpathSync, statfsSync, statSync } from 'node:fs';
import path from 'node:path';
import { ReadError } from '../../shared/document/problem';
import { LIMITS } from '../../shared/limits';
import { describeFailure } from './file-errors';

/** Linux's numbers for NFS, SMB, CIFS, SMB2, AFS, Ceph and 9P; then for proc and sysfs. */
const NETWORK_FILE_SYSTEMS = [0x6969, 0x517b, 0xff534d42, 0xfe534d42, 0x5346414f, 0x00c36400, 0x01021997];
const KERNEL_FILE_SYSTEMS = [0x9fa0, 0x62656572];

/** A UNC path, a URL, or a folder that mounts a host when it is looked at. */
const NETWORK_NAME = /^([\\/]{2}|[a-z][a-z0-9+.-]+:|\/(net|Network|afs)\/)/i;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/**
 * Where to look: at the path as written, and then beside the document, since folders and
 * variables such as $HIP belong to the machine that wrote it. A network path is never touched.
 */
function candidatePaths(folder: string, name: string): string[] {
  const portable = name.replaceAll('\\', '/');
  const beside = path.join(folder, path.posix.basename(portable));
  if (NETWORK_NAME.test(name)) return [beside];
  const asWritten = path.resolve(folder, portable.replace(/^\$(\w+|\{\w+\})\//, ''));
  return NETWORK_NAME.test(asWritten) && !asWritten.startsWith(folder) ? [beside] : [asWritten, beside];
}

function refuseUnlessOrdinary(file: string, folder: string): void {
  const status = statSync(file);
  const fileSystem = process.platform === 'linux' ? statfsSync(file).type >>> 0 : 0;
  const isDevice = process.platform === 'win32' && WINDOWS_DEVICE.test(path.basename(file));
  if (!status.isFile() || isDevice || KERNEL_FILE_SYSTEMS.includes(fileSystem)) {
    throw new ReadError('It is not an ordinary file');
  }
  // The user has already chosen to trust the volume that holds the document.
  const isRemote = NETWORK_FILE_SYSTEMS.includes(fileSystem) || NETWORK_NAME.test(file);
  if (isRemote && status.dev !== statSync(folder).dev) throw new ReadError('It is on a network share');
  if (status.size > LIMITS.expandedBytes) throw new ReadError('It is larger than the limit on expanded size');
}

function readOrdinaryFile(file: string, folder: string): Uint8Array {
  const real = realpathSync(file);
  refuseUnlessOrdinary(real, folder);
  // Opening does not block, in case the file has been swapped for a pipe since the check.
  const descriptor = openSync(real, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
  try {
    if (!fstatSync(descriptor).isFile()) throw new ReadError('It is not an ordinary file');
    const buffer = readFileSync(descriptor);
    return new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.length);
  } finally {
    closeSync(descriptor);
  }
}

/** Reads a file that a document in `folder` names, if it is an ordinary local file. */
export function readLinkedFile(folder: string, name: string): Uint8Array {
  if (name === '' || name.includes('\0')) throw new ReadError('That is not a usable file name');
  let reason = NETWORK_NAME.test(name)
    ? 'It is on a network share, and no file of that name is beside this one'
    : 'No file of that name is there or beside this one';
  for (const candidate of candidatePaths(folder, name)) {
    try {
      return readOrdinaryFile(candidate, folder);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code !== 'ENOENT' && code !== 'ENOTDIR') reason = describeFailure(error).message;
    }
  }
  throw new ReadError(reason);
}
