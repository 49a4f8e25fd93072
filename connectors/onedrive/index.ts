// Written by `flowgen connector add`. To change it, edit the definition and add that again.
import { connector, type ConnectorTrigger, type TriggerParameters } from 'power-flowgen';
import definition from './apiDefinition.swagger.json' with { type: 'json' };
import samples from './samples.json' with { type: 'json' };

/** Reads, writes, converts and shares the files in the connection's own OneDrive. */
export const onedrive = connector<Onedrive>({
  name: 'onedrive',
  apiId: 'shared_onedriveforbusiness',
  definition,
  samples,
  operations: {
    getFileMetadata: 'GetFileMetadata',
    updateFile: 'UpdateFile',
    deleteFile: 'DeleteFile',
    getFileMetadataByPath: 'GetFileMetadataByPath',
    getFileContent: 'GetFileContent',
    getFileContentByPath: 'GetFileContentByPath',
    createFile: 'CreateFile',
    copyFile: 'CopyFile',
    copyDriveFile: 'CopyDriveFile',
    copyDriveFileByPath: 'CopyDriveFileByPath',
    moveFile: 'MoveFile',
    moveFileByPath: 'MoveFileByPath',
    convertFile: 'ConvertFile',
    convertFileByPath: 'ConvertFileByPath',
    getFileThumbnail: 'GetFileThumbnail',
    createShareLinkV2: 'CreateShareLinkV2',
    createShareLinkByPathV2: 'CreateShareLinkByPathV2',
    createShareLink: 'CreateShareLink',
    createShareLinkByPath: 'CreateShareLinkByPath',
    listFolderV2: 'ListFolderV2',
    listFolder: 'ListFolder',
    listRootFolder: 'ListRootFolder',
    findFiles: 'FindFiles',
    findFilesByPath: 'FindFilesByPath',
    extractFolderV2: 'ExtractFolderV2',
    onNewFilesV2: 'OnNewFilesV2',
    onUpdatedFilesV2: 'OnUpdatedFilesV2',
    onNewFileV2: 'OnNewFileV2',
    onUpdatedFileV2: 'OnUpdatedFileV2',
  },
  triggers: ['onNewFilesV2', 'onUpdatedFilesV2', 'onNewFileV2', 'onUpdatedFileV2'],
});

export interface Onedrive {
  /** Reads a file's name, size and date, by its id. */
  getFileMetadata(options: GetFileMetadataOptions, call?: CallOptions): Promise<BlobMetadata>;
  /** Replaces a file's bytes. */
  updateFile(options: UpdateFileOptions, call?: CallOptions): Promise<BlobMetadata>;
  /** Removes a file from the drive. */
  deleteFile<TRow = Record<string, unknown>>(
    options: DeleteFileOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Removes a file from the drive. */
  deleteFile(options: DeleteFileOptions, call?: CallOptions): Promise<unknown>;
  /** Reads a file's id, size and date, by its path. */
  getFileMetadataByPath(options: GetFileMetadataByPathOptions, call?: CallOptions): Promise<BlobMetadata>;
  /** Reads a file's bytes, by its id. */
  getFileContent(
    options: GetFileContentOptions,
    call?: CallOptions,
  ): Promise<GetFileContentReply & { $content: string }>;
  /** Reads a file's bytes, by its path. */
  getFileContentByPath(
    options: GetFileContentByPathOptions,
    call?: CallOptions,
  ): Promise<GetFileContentByPathReply & { $content: string }>;
  /** Saves bytes as a file in a folder. */
  createFile(options: CreateFileOptions, call?: CallOptions): Promise<BlobMetadata>;
  /** Has OneDrive download a URL and save it as a file. */
  copyFile(options: CopyFileOptions, call?: CallOptions): Promise<BlobMetadata>;
  /** Makes a copy of the file with this id. */
  copyDriveFile(options: CopyDriveFileOptions, call?: CallOptions): Promise<BlobMetadata>;
  /** Makes a copy of the file at this path. */
  copyDriveFileByPath(options: CopyDriveFileByPathOptions, call?: CallOptions): Promise<BlobMetadata>;
  /** Gives the file with this id another folder or name. */
  moveFile(options: MoveFileOptions, call?: CallOptions): Promise<BlobMetadata>;
  /** Gives the file at this path another folder or name. */
  moveFileByPath(options: MoveFileByPathOptions, call?: CallOptions): Promise<BlobMetadata>;
  /** Returns the file with this id as a PDF or in another format, and saves nothing. */
  convertFile(
    options: ConvertFileOptions,
    call?: CallOptions,
  ): Promise<ConvertFileReply & { $content: string }>;
  /** Returns the file at this path as a PDF or in another format, and saves nothing. */
  convertFileByPath(
    options: ConvertFileByPathOptions,
    call?: CallOptions,
  ): Promise<ConvertFileByPathReply & { $content: string }>;
  /** Returns a short-lived URL of a preview picture. */
  getFileThumbnail(options: GetFileThumbnailOptions, call?: CallOptions): Promise<Thumbnail>;
  /** Makes a link through which others can open the file with this id. */
  createShareLinkV2(options: CreateShareLinkV2Options, call?: CallOptions): Promise<SharingLink>;
  /** Makes a link through which others can open the file at this path. */
  createShareLinkByPathV2(options: CreateShareLinkByPathV2Options, call?: CallOptions): Promise<SharingLink>;
  /**
   * The older form of `createShareLinkV2`.
   * @deprecated
   */
  createShareLink(options: CreateShareLinkOptions, call?: CallOptions): Promise<SharingLink>;
  /**
   * The older form of `createShareLinkByPathV2`.
   * @deprecated
   */
  createShareLinkByPath(options: CreateShareLinkByPathOptions, call?: CallOptions): Promise<SharingLink>;
  /**
   * Lists what one folder holds directly. A page has 20 entries, and the `paginate` option reads further
   * ones.
   */
  listFolderV2(options: ListFolderV2Options, call?: PageOption): Promise<BlobMetadataPage>;
  /**
   * The older form of `listFolderV2`, which has no pages.
   * @deprecated
   */
  listFolder(options: ListFolderOptions, call?: CallOptions): Promise<BlobMetadata[]>;
  /** Lists what is at the top of the drive. */
  listRootFolder(options?: Record<string, never>, call?: CallOptions): Promise<BlobMetadata[]>;
  /** Searches the folder with this id. */
  findFiles(options: FindFilesOptions, call?: CallOptions): Promise<BlobMetadata[]>;
  /** Searches the folder at this path. */
  findFilesByPath(options: FindFilesByPathOptions, call?: CallOptions): Promise<BlobMetadata[]>;
  /** Unpacks a zip file of up to 50 MB and 100 files, and lists what it wrote. */
  extractFolderV2(options: ExtractFolderV2Options, call?: CallOptions): Promise<BlobMetadata[]>;
  /** Trigger: polls a folder for new files, and gives their names and ids. */
  onNewFilesV2<TRow = BlobMetadata>(
    parameters: TriggerParameters<OnNewFilesV2Options>,
    trigger?: Partial<RowOption<TRow>> & PollOption,
  ): ConnectorTrigger<NoInfer<TRow>>;
  /** Trigger: polls a folder for changed files, and gives their names and ids. */
  onUpdatedFilesV2<TRow = BlobMetadata>(
    parameters: TriggerParameters<OnUpdatedFilesV2Options>,
    trigger?: Partial<RowOption<TRow>> & PollOption,
  ): ConnectorTrigger<NoInfer<TRow>>;
  /** Trigger: polls a folder for a new file of up to 50 MB, and gives its bytes. */
  onNewFileV2<TRow = OnNewFileV2Item>(
    parameters: TriggerParameters<OnNewFileV2Options>,
    trigger?: Partial<RowOption<TRow>> & PollOption,
  ): ConnectorTrigger<NoInfer<TRow>>;
  /** Trigger: polls a folder for a changed file of up to 50 MB, and gives its bytes. */
  onUpdatedFileV2<TRow = OnUpdatedFileV2Item>(
    parameters: TriggerParameters<OnUpdatedFileV2Options>,
    trigger?: Partial<RowOption<TRow>> & PollOption,
  ): ConnectorTrigger<NoInfer<TRow>>;
}

export interface GetFileMetadataOptions {
  /** The file's `Id`. */
  id: string;
}

export interface BlobMetadata {
  /** What other operations take as `id`. */
  Id?: string;
  Name?: string;
  NameNoExt?: string;
  DisplayName?: string;
  Path?: string;
  /** When it last changed. */
  LastModified?: string;
  /** The size in bytes. */
  Size?: number;
  /** The MIME type, such as `text/csv`. */
  MediaType?: string;
  IsFolder?: boolean;
  /** Changes with every new version. */
  ETag?: string;
  FileLocator?: string;
  LastModifiedBy?: string;
}

export interface UpdateFileOptions {
  /** The file's `Id`. */
  id: string;
  /** The file's bytes. */
  body: string | FileContent | Uint8Array;
}

export interface DeleteFileOptions {
  /** The file's `Id`. */
  id: string;
}

export interface GetFileMetadataByPathOptions {
  /** The file's path, such as `/Reports/prices.csv`. */
  path: string;
}

export interface GetFileContentOptions {
  /** The file's `Id`. */
  id: string;
  /**
   * Whether the file's extension decides the `$content-type` of the reply.
   * @default true
   */
  inferContentType?: boolean;
}

export type GetFileContentReply = string | FileContent;

export interface GetFileContentByPathOptions {
  /** The file's path, such as `/Reports/prices.csv`. */
  path: string;
  /**
   * Whether the file's extension decides the `$content-type` of the reply.
   * @default true
   */
  inferContentType?: boolean;
}

export type GetFileContentByPathReply = string | FileContent;

export interface CreateFileOptions {
  /** The folder to put it in, such as `/Reports`. */
  folderPath: string;
  /** The file's name, with its extension. */
  name: string;
  /** The file's bytes. */
  body: string | FileContent | Uint8Array;
}

export interface CopyFileOptions {
  /** The URL to download. */
  source: string;
  /** The new path, with the file's name. */
  destination: string;
  /**
   * Whether to replace a file that is already there.
   * @default false
   */
  overwrite?: boolean;
}

export interface CopyDriveFileOptions {
  /** The file's `Id`. */
  id: string;
  /** The new path, with the file's name. */
  destination: string;
  /**
   * Whether to replace a file that is already there.
   * @default false
   */
  overwrite?: boolean;
}

export interface CopyDriveFileByPathOptions {
  /** The file's path, such as `/Reports/prices.csv`. */
  source: string;
  /** The new path, with the file's name. */
  destination: string;
  /**
   * Whether to replace a file that is already there.
   * @default false
   */
  overwrite?: boolean;
}

export interface MoveFileOptions {
  /** The file's `Id`. */
  id: string;
  /** The new path, with the file's name. */
  destination: string;
  /**
   * Whether to replace a file that is already there.
   * @default false
   */
  overwrite?: boolean;
}

export interface MoveFileByPathOptions {
  /** The file's path, such as `/Reports/prices.csv`. */
  source: string;
  /** The new path, with the file's name. */
  destination: string;
  /**
   * Whether to replace a file that is already there.
   * @default false
   */
  overwrite?: boolean;
}

export interface ConvertFileOptions {
  /** The file's `Id`. */
  id: string;
  /**
   * The format to return.
   * @default "PDF"
   */
  type?: 'PDF' | 'GLB' | 'HTML' | 'JPG';
}

export type ConvertFileReply = string | FileContent;

export interface ConvertFileByPathOptions {
  /** The file's path, such as `/Reports/prices.csv`. */
  path: string;
  /**
   * The format to return.
   * @default "PDF"
   */
  type?: 'PDF' | 'GLB' | 'HTML' | 'JPG';
}

export type ConvertFileByPathReply = string | FileContent;

export interface GetFileThumbnailOptions {
  /** The file's `Id`. */
  id: string;
  /** How big the picture is. */
  size: 'Small' | 'Medium' | 'Large';
}

export interface Thumbnail {
  Url?: string;
  Width?: number;
  Height?: number;
}

export interface CreateShareLinkV2Options {
  /** The file's `Id`. */
  id: string;
  /** What the link allows. */
  type: 'View' | 'Edit';
  /**
   * Who can use the link. Unless this is `Organization`, anyone who has it can.
   * @default "Anonymous"
   */
  scope?: 'Anonymous' | 'Organization';
}

export interface SharingLink {
  WebUrl?: string;
}

export interface CreateShareLinkByPathV2Options {
  /** The file's path, such as `/Reports/prices.csv`. */
  path: string;
  /** What the link allows. */
  type: 'View' | 'Edit';
  /**
   * Who can use the link. Unless this is `Organization`, anyone who has it can.
   * @default "Anonymous"
   */
  scope?: 'Anonymous' | 'Organization';
}

export interface CreateShareLinkOptions {
  /** The file's `Id`. */
  id: string;
  /** What the link allows. */
  type: 'View' | 'Edit' | 'Direct';
  /**
   * Who can use the link. Unless this is `Organization`, anyone who has it can.
   * @default "Anonymous"
   */
  scope?: 'Anonymous' | 'Organization';
}

export interface CreateShareLinkByPathOptions {
  /** The file's path, such as `/Reports/prices.csv`. */
  path: string;
  /** What the link allows. */
  type: 'View' | 'Edit' | 'Direct';
  /**
   * Who can use the link. Unless this is `Organization`, anyone who has it can.
   * @default "Anonymous"
   */
  scope?: 'Anonymous' | 'Organization';
}

export interface ListFolderV2Options {
  /** The folder's `Id`. */
  id: string;
}

export interface BlobMetadataPage {
  value?: BlobMetadata[];
  /** Present when there is a further page. */
  nextLink?: string;
}

export interface ListFolderOptions {
  /** The folder's `Id`. */
  id: string;
  /**
   * Whether the folders inside it count too.
   * @default false
   */
  includeSubfolders?: boolean;
}

export interface FindFilesOptions {
  /** Words to search for, or a regular expression for names when `findMode` is `Pattern`. */
  query: string;
  /** The folder's `Id`. */
  id: string;
  /** Whether `query` goes to OneDrive's search, or is matched against file names. */
  findMode: 'OneDriveSearch' | 'Pattern';
  /**
   * The most files to return at once, up to 100.
   * @default 10
   */
  maxFileCount?: number;
}

export interface FindFilesByPathOptions {
  /** Words to search for, or a regular expression for names when `findMode` is `Pattern`. */
  query: string;
  /** The folder's path, such as `/Reports`. */
  path: string;
  /** Whether `query` goes to OneDrive's search, or is matched against file names. */
  findMode: 'OneDriveSearch' | 'Pattern';
  /**
   * The most files to return at once, up to 100.
   * @default 10
   */
  maxFileCount?: number;
}

export interface ExtractFolderV2Options {
  /** The path of the zip file. */
  source: string;
  /** The path of the folder to unpack into. */
  destination: string;
  /**
   * Whether to replace a file that is already there.
   * @default false
   */
  overwrite?: boolean;
}

export interface OnNewFilesV2Options {
  /** The `Id` of the folder to watch. */
  folderId: string;
  /**
   * Whether the folders inside it count too.
   * @default false
   */
  includeSubfolders?: boolean;
  /**
   * The most files to return at once, up to 100.
   * @default 10
   */
  maxFileCount?: number;
}

export interface OnUpdatedFilesV2Options {
  /** The `Id` of the folder to watch. */
  folderId: string;
  /**
   * Whether the folders inside it count too.
   * @default false
   */
  includeSubfolders?: boolean;
  /**
   * The most files to return at once, up to 100.
   * @default 10
   */
  maxFileCount?: number;
}

export interface OnNewFileV2Options {
  /** The `Id` of the folder to watch. */
  folderId: string;
  /**
   * Whether the folders inside it count too.
   * @default false
   */
  includeSubfolders?: boolean;
  /**
   * Whether the file's extension decides the `$content-type` of the reply.
   * @default true
   */
  inferContentType?: boolean;
}

export type OnNewFileV2Item = string | FileContent;

export interface OnUpdatedFileV2Options {
  /** The `Id` of the folder to watch. */
  folderId: string;
  /**
   * Whether the folders inside it count too.
   * @default false
   */
  includeSubfolders?: boolean;
  /**
   * Whether the file's extension decides the `$content-type` of the reply.
   * @default true
   */
  inferContentType?: boolean;
}

export type OnUpdatedFileV2Item = string | FileContent;

export interface CallOptions {
  /** How many times to try again after a status of 408, 429 or 5xx. A repeated write may happen twice. */
  retries?: number;
}

export interface PageOption extends CallOptions {
  /** Reads page after page until there are at least this many items. Each page is a billed action. */
  paginate?: number;
}

export interface RowOption<TRow> {
  /** The columns that you use, as a Zod schema. They are checked when the reply arrives. */
  row:
    { readonly _zod: { readonly output: TRow } } | { readonly type: 'object'; readonly properties: object };
}

export interface PollOption {
  /** How often the platform asks the service for new items. Every minute unless given. */
  every?: { minutes: number } | { hours: number } | { days: number };
}

/** Bytes, as a flow holds them. */
export interface FileContent {
  '$content-type': string;
  /** In Base64. */
  $content: string;
}
