import { basename } from "../../../0-base/paths.js";
import {
  editorConfigs,
  idleSettings,
  readerConfigs,
  readerSettings,
  sourceTools,
  workingFolderSettings,
} from "../../../0-frameworks/tools/file-readers.js";

/** Whether all that the file names is only read, but for a few known settings. */
export function isReaderConfig(file: string): boolean {
  return readerConfigs.test(basename(file)) || editorConfigs.test(file);
}

/** Whether the files under this key are known not to be loaded. What a key means depends on whose it is. */
export function isReaderSetting(key: string, file: string): boolean {
  return idleSettings.test(key) || (readerSettings.test(key) && sourceTools.test(file));
}

/** The same for a folder. */
export function isWorkplaceSetting(key: string, file: string): boolean {
  return isReaderSetting(key, file) || (workingFolderSettings.test(key) && sourceTools.test(file));
}
