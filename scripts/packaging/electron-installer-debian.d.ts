/** The part of the library that we use; it has no types of its own. */
declare module 'electron-installer-debian' {
  interface Installer {
    stagingDir: string;
    generateDefaults(): Promise<unknown>;
    generateOptions(): unknown;
    createStagingDir(): Promise<void>;
    createContents(): Promise<void>;
    createPackage(): Promise<void>;
    movePackage(): Promise<void>;
  }
  const library: { Installer: new (options: Record<string, unknown>) => Installer };
  export default library;
}
