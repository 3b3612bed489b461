import type { Writer } from '../../shared/export';

export interface ExportFormat {
  id: string;
  label: string;
  extension: string;
  load(): Promise<Writer>;
}

export const EXPORT_FORMATS: ExportFormat[] = [];
