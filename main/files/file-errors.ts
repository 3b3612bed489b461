import { ReadError } from '../../shared/document/problem';
import { UserError } from '../../shared/user-error';

const SYSTEM_CAUSES: Record<string, string> = {
  ENOENT: 'There is no such file or folder',
  ENOTDIR: 'There is no such file or folder',
  EACCES: 'Permission was denied',
  EPERM: 'Permission was denied',
  EISDIR: 'This is a folder, not a file',
  ELOOP: 'The path is a loop of links',
  ENAMETOOLONG: 'The name is too long',
  ENOSPC: 'The disk is full',
  EDQUOT: 'The disk quota is used up',
  EFBIG: 'The file would be larger than the system allows',
  EROFS: 'The disk is read-only',
  EBUSY: 'Another program is using the file',
  EMFILE: 'Too many files are open',
  EIO: 'The disk reported a fault',
};

export interface Failure {
  message: string;
  where: string;
}

/** Words for any exception. A JavaScript error's own words appear only under SHAPESCOPE_DEBUG. */
export function describeFailure(error: unknown): Failure {
  if (error instanceof ReadError) return { message: error.message, where: error.where };
  if (error instanceof UserError) return { message: error.message, where: '' };
  if (process.env.SHAPESCOPE_DEBUG) console.error(error);
  const { code, syscall } = (error ?? {}) as NodeJS.ErrnoException;
  if (code && syscall) return { message: SYSTEM_CAUSES[code] ?? `The system refused the request (${code})`, where: '' };
  if (error instanceof RangeError && /allocation failed/i.test(error.message)) {
    return { message: 'There is not enough memory for this file', where: '' };
  }
  return { message: 'Shapescope met a fault of its own on this file; please report it, with the file', where: '' };
}

export function failureText(error: unknown): string {
  const { message, where } = describeFailure(error);
  return where && !message.includes(where) ? `${message} (${where})` : message;
}
