/** The part of the library that we use; it has no types of its own. */
declare module 'electron-installer-debian' {
  class Installer {
    constructor(options: Record<string, unknown>);
    stagingDir: string;
    generateDefaults(): Promise<unknown>;
    generateOptions(): unknown;
    createStagingDir(): Promise<void>;
    createContents(): Promise<void>;
    createPackage(): Promise<void>;
    movePackage(): Promise<void>;
  }
  const library: { Installer: typeof Installer };
  export default library;
}
