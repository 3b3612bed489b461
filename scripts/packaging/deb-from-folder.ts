import debian from 'electron-installer-debian';
import { copyFileSync, cpSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { version } from '../../package.json';

const root = path.resolve(import.meta.dirname, '../..');
const resource = (name: string): string => path.join(root, 'packaging', name);

/** Electron 25 and 45 both need these, under the names of Debian 12 and of Ubuntu 24.04. */
const DEPENDS = ['libasound2 | libasound2t64', 'libgbm1', 'libnss3', 'shared-mime-info', 'desktop-file-utils'];

/** Makes a .deb of an unpacked application with Debian's own tools (dpkg-deb and fakeroot), and gives its path. */
export async function debFromFolder(folder: string, electronVersion: string, mark: string): Promise<string> {
  // The installer looks for both of these in the folder.
  writeFileSync(path.join(folder, 'version'), electronVersion);
  copyFileSync(path.join(root, 'LICENSE'), path.join(folder, 'LICENSE'));

  const output = path.join(path.dirname(folder), `shapescope_${version}_${process.arch}${mark}.deb`);
  const installer = new debian.Installer({
    src: folder,
    dest: path.dirname(output),
    rename: () => output,
    logger: () => {},
    arch: process.arch === 'x64' ? 'amd64' : process.arch,
    bin: 'shapescope',
    section: 'graphics',
    productDescription:
      'Shows the structure, groups, attributes and primitives of a file beside a 3D view, and exports it.',
    depends: DEPENDS,
    recommends: ['xvfb', 'xauth'],
    desktopTemplate: resource('linux/shapescope.desktop'),
    icon: { scalable: resource('icon.svg'), '256x256': resource('linux/icon-256.png') },
    compression: 'gzip',
  });
  await installer.generateDefaults();
  installer.generateOptions();
  await installer.createStagingDir();
  await installer.createContents();
  const share = path.join(installer.stagingDir, 'usr/share');
  cpSync(resource('linux/shapescope-mime.xml'), path.join(share, 'mime/packages/shapescope.xml'));
  cpSync(resource('linux/zz-shapescope-pdf.desktop'), path.join(share, 'applications/zz-shapescope-pdf.desktop'));
  await installer.createPackage();
  await installer.movePackage();
  return output;
}
