// Written by `flowgen connector add`. To change it, edit the definition and add that again.
import {
  connector,
  type ConnectorTrigger,
  type SelectionTrigger,
  type TriggerParameters,
} from 'power-flowgen';
import definition from './apiDefinition.swagger.json' with { type: 'json' };
import samples from './samples.json' with { type: 'json' };

/** Works with the list items, files, folders and sharing of SharePoint sites. */
export const sharepoint = connector<Sharepoint>({
  name: 'sharepoint',
  apiId: 'shared_sharepointonline',
  definition,
  samples,
  operations: {
    getItems: 'GetItems',
    postItem: 'PostItem',
    getItem: 'GetItem',
    patchItem: 'PatchItem',
    deleteItem: 'DeleteItem',
    getItemChanges: 'GetItemChanges',
    getItemAttachments: 'GetItemAttachments',
    createAttachment: 'CreateAttachment',
    getAttachmentContent: 'GetAttachmentContent',
    deleteAttachment: 'DeleteAttachment',
    getFileItems: 'GetFileItems',
    getFileItem: 'GetFileItem',
    patchFileItem: 'PatchFileItem',
    patchFileItemWithPredictedValues: 'PatchFileItemWithPredictedValues',
    getFileContent: 'GetFileContent',
    getFileContentByPath: 'GetFileContentByPath',
    getFileMetadata: 'GetFileMetadata',
    updateFile: 'UpdateFile',
    deleteFile: 'DeleteFile',
    getFileMetadataByPath: 'GetFileMetadataByPath',
    createFile: 'CreateFile',
    renameFile: 'RenameFile',
    copyFileAsync: 'CopyFileAsync',
    moveFileAsync: 'MoveFileAsync',
    copyFile: 'CopyFile',
    extractFolderV2: 'ExtractFolderV2',
    checkOutFile: 'CheckOutFile',
    checkInFile: 'CheckInFile',
    discardFileCheckOut: 'DiscardFileCheckOut',
    createNewFolder: 'CreateNewFolder',
    createFolder: 'CreateFolder',
    listRootFolder: 'ListRootFolder',
    createNewDocumentSet: 'CreateNewDocumentSet',
    listFolder: 'ListFolder',
    getFolderMetadata: 'GetFolderMetadata',
    getFolderMetadataByPath: 'GetFolderMetadataByPath',
    copyFolderAsync: 'CopyFolderAsync',
    moveFolderAsync: 'MoveFolderAsync',
    createSharingLink: 'CreateSharingLink',
    grantAccess: 'GrantAccess',
    unshareItem: 'UnshareItem',
    setApprovalStatus: 'SetApprovalStatus',
    setSignoffStatus: 'SetSignoffStatus',
    createApprovalRequest: 'CreateApprovalRequest',
    checkIfFileIsPublished: 'CheckIfFileIsPublished',
    httpRequest: 'HttpRequest',
    getTables: 'GetTables',
    getAllTables: 'GetAllTables',
    getTableViews: 'GetTableViews',
    searchForUser: 'SearchForUser',
    createContentAssemblyDocument: 'CreateContentAssemblyDocument',
    createAgreementsSolutionDocument: 'CreateAgreementsSolutionDocument',
    joinHubSite: 'JoinHubSite',
    approveHubSiteJoin: 'ApproveHubSiteJoin',
    notifyHubSiteJoinApprovalStarted: 'NotifyHubSiteJoinApprovalStarted',
    cancelHubSiteJoinApproval: 'CancelHubSiteJoinApproval',
    getOnNewItems: 'GetOnNewItems',
    getOnUpdatedItems: 'GetOnUpdatedItems',
    getOnChangedItems: 'GetOnChangedItems',
    getOnDeletedItems: 'GetOnDeletedItems',
    getOnNewFileItems: 'GetOnNewFileItems',
    getOnUpdatedFileItems: 'GetOnUpdatedFileItems',
    getOnDeletedFileItems: 'GetOnDeletedFileItems',
    getOnUpdatedFileClassifiedTimes: 'GetOnUpdatedFileClassifiedTimes',
    onNewFile: 'OnNewFile',
    onUpdatedFile: 'OnUpdatedFile',
    forASelectedFileHybridTrigger: 'ForASelectedFileHybridTrigger',
    getItemHybridTriggerSchema: 'GetItemHybridTriggerSchema',
  },
  triggers: [
    'getOnNewItems',
    'getOnUpdatedItems',
    'getOnChangedItems',
    'getOnDeletedItems',
    'getOnNewFileItems',
    'getOnUpdatedFileItems',
    'getOnDeletedFileItems',
    'getOnUpdatedFileClassifiedTimes',
    'onNewFile',
    'onUpdatedFile',
    'forASelectedFileHybridTrigger',
    'getItemHybridTriggerSchema',
  ],
});

export interface Sharepoint {
  /** Finds items of a list. The `row` option types each item, and `paginate` reads further pages. */
  getItems<TRow = Record<string, unknown>>(
    options: GetItemsOptions,
    call: PageOption & RowOption<TRow>,
  ): Promise<GetItemsRows<TRow>>;
  /** Finds items of a list. The `row` option types each item, and `paginate` reads further pages. */
  getItems(options: GetItemsOptions, call?: PageOption): Promise<ItemsList>;
  /** Creates an item in a list. */
  postItem<TRow = Record<string, unknown>>(
    options: PostItemOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Creates an item in a list. */
  postItem(options: PostItemOptions, call?: CallOptions): Promise<PostItemReply>;
  /** Reads one item by its number. The `row` option types it. */
  getItem<TRow = Record<string, unknown>>(
    options: GetItemOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Reads one item by its number. The `row` option types it. */
  getItem(options: GetItemOptions, call?: CallOptions): Promise<Record<string, unknown>>;
  /** Changes columns of an item. The list's required columns must be given again. */
  patchItem<TRow = Record<string, unknown>>(
    options: PatchItemOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Changes columns of an item. The list's required columns must be given again. */
  patchItem(options: PatchItemOptions, call?: CallOptions): Promise<Record<string, unknown>>;
  /** Removes an item from its list. */
  deleteItem<TRow = Record<string, unknown>>(
    options: DeleteItemOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Removes an item from its list. */
  deleteItem(options: DeleteItemOptions, call?: CallOptions): Promise<unknown>;
  /**
   * Tells which columns of an item differ between two versions, in `ColumnHasChanged`. The list must keep
   * versions.
   */
  getItemChanges<TRow = Record<string, unknown>>(
    options: GetItemChangesOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /**
   * Tells which columns of an item differ between two versions, in `ColumnHasChanged`. The list must keep
   * versions.
   */
  getItemChanges(options: GetItemChangesOptions, call?: CallOptions): Promise<Record<string, unknown>>;
  /** Lists the names and ids of an item's attachments. */
  getItemAttachments(options: GetItemAttachmentsOptions, call?: CallOptions): Promise<SpListItemAttachment[]>;
  /** Attaches a file to an item. */
  createAttachment(options: CreateAttachmentOptions, call?: CallOptions): Promise<SpListItemAttachment>;
  /** Reads the bytes of one attachment. */
  getAttachmentContent(
    options: GetAttachmentContentOptions,
    call?: CallOptions,
  ): Promise<GetAttachmentContentReply & { $content: string }>;
  /** Takes an attachment off an item. */
  deleteAttachment<TRow = Record<string, unknown>>(
    options: DeleteAttachmentOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Takes an attachment off an item. */
  deleteAttachment(options: DeleteAttachmentOptions, call?: CallOptions): Promise<unknown>;
  /**
   * Finds files and folders of a library, and returns their columns without their content. The `row` option
   * types each, and `paginate` reads further pages.
   */
  getFileItems<TRow = Record<string, unknown>>(
    options: GetFileItemsOptions,
    call: PageOption & RowOption<TRow>,
  ): Promise<GetFileItemsRows<TRow>>;
  /**
   * Finds files and folders of a library, and returns their columns without their content. The `row` option
   * types each, and `paginate` reads further pages.
   */
  getFileItems(options: GetFileItemsOptions, call?: PageOption): Promise<ItemsList>;
  /** Reads the library columns of one file. The `row` option types them. */
  getFileItem<TRow = Record<string, unknown>>(
    options: GetFileItemOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Reads the library columns of one file. The `row` option types them. */
  getFileItem(options: GetFileItemOptions, call?: CallOptions): Promise<Record<string, unknown>>;
  /** Changes the library columns of a file, and leaves its content alone. */
  patchFileItem<TRow = Record<string, unknown>>(
    options: PatchFileItemOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Changes the library columns of a file, and leaves its content alone. */
  patchFileItem(options: PatchFileItemOptions, call?: CallOptions): Promise<Record<string, unknown>>;
  /** Fills the library columns of a file from an AI Builder model's answer. */
  patchFileItemWithPredictedValues<TRow = Record<string, unknown>>(
    options: PatchFileItemWithPredictedValuesOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Fills the library columns of a file from an AI Builder model's answer. */
  patchFileItemWithPredictedValues(
    options: PatchFileItemWithPredictedValuesOptions,
    call?: CallOptions,
  ): Promise<Record<string, unknown>>;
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
  /** Reads a file's name, size and date, by its id. */
  getFileMetadata(options: GetFileMetadataOptions, call?: CallOptions): Promise<SpBlobMetadataResponse>;
  /** Replaces a file's bytes. */
  updateFile(options: UpdateFileOptions, call?: CallOptions): Promise<BlobMetadataResponse>;
  /** Removes a file from its library. */
  deleteFile<TRow = Record<string, unknown>>(
    options: DeleteFileOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Removes a file from its library. */
  deleteFile(options: DeleteFileOptions, call?: CallOptions): Promise<unknown>;
  /** Reads a file's id, size and date, by its path. */
  getFileMetadataByPath(
    options: GetFileMetadataByPathOptions,
    call?: CallOptions,
  ): Promise<SpBlobMetadataResponse>;
  /** Saves bytes as a file in a library. */
  createFile(options: CreateFileOptions, call?: CallOptions): Promise<SpBlobMetadataResponse>;
  /** Gives a file another name in the same folder. */
  renameFile(options: RenameFileOptions, call?: CallOptions): Promise<BlobMetadataResponse>;
  /** Copies a file to a folder of this site or another. */
  copyFileAsync(options: CopyFileAsyncOptions, call?: CallOptions): Promise<SpBlobMetadataResponse>;
  /** Moves a file to a folder of this site or another. */
  moveFileAsync(options: MoveFileAsyncOptions, call?: CallOptions): Promise<SpBlobMetadataResponse>;
  /** Copies a file within one site, by path. `copyFileAsync` is the newer form. */
  copyFile(options: CopyFileOptions, call?: CallOptions): Promise<BlobMetadata>;
  /** Unpacks a zip file into a folder, and lists what it wrote. */
  extractFolderV2(options: ExtractFolderV2Options, call?: CallOptions): Promise<BlobMetadata[]>;
  /** Locks a file, so that only the connection's user can edit it. */
  checkOutFile<TRow = Record<string, unknown>>(
    options: CheckOutFileOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Locks a file, so that only the connection's user can edit it. */
  checkOutFile(options: CheckOutFileOptions, call?: CallOptions): Promise<unknown>;
  /** Unlocks a checked-out file, and keeps its changes as a version. */
  checkInFile<TRow = Record<string, unknown>>(
    options: CheckInFileOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Unlocks a checked-out file, and keeps its changes as a version. */
  checkInFile(options: CheckInFileOptions, call?: CallOptions): Promise<unknown>;
  /** Unlocks a checked-out file, and throws its changes away. */
  discardFileCheckOut<TRow = Record<string, unknown>>(
    options: DiscardFileCheckOutOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Unlocks a checked-out file, and throws its changes away. */
  discardFileCheckOut(options: DiscardFileCheckOutOptions, call?: CallOptions): Promise<unknown>;
  /** Makes a folder in a list or library, with any missing folders above it. */
  createNewFolder<TRow = Record<string, unknown>>(
    options: CreateNewFolderOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Makes a folder in a list or library, with any missing folders above it. */
  createNewFolder(options: CreateNewFolderOptions, call?: CallOptions): Promise<Record<string, unknown>>;
  /** Makes a folder inside an existing one, by path. */
  createFolder(options: CreateFolderOptions, call?: CallOptions): Promise<BlobMetadata>;
  /** Lists the libraries and files at the top of a site. */
  listRootFolder(options: ListRootFolderOptions, call?: CallOptions): Promise<BlobMetadata[]>;
  /** Makes a document set in a library. */
  createNewDocumentSet<TRow = Record<string, unknown>>(
    options: CreateNewDocumentSetOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Makes a document set in a library. */
  createNewDocumentSet(
    options: CreateNewDocumentSetOptions,
    call?: CallOptions,
  ): Promise<Record<string, unknown>>;
  /** Lists what one folder holds directly. */
  listFolder(options: ListFolderOptions, call?: CallOptions): Promise<BlobMetadata[]>;
  /** Reads a folder's name and path, by its id. */
  getFolderMetadata(options: GetFolderMetadataOptions, call?: CallOptions): Promise<SpBlobMetadataResponse>;
  /** Reads a folder's id, by its path. */
  getFolderMetadataByPath(
    options: GetFolderMetadataByPathOptions,
    call?: CallOptions,
  ): Promise<SpBlobMetadataResponse>;
  /** Copies a folder and all that it holds to this site or another. */
  copyFolderAsync(options: CopyFolderAsyncOptions, call?: CallOptions): Promise<SpBlobMetadataResponse>;
  /** Moves a folder and all that it holds to this site or another. */
  moveFolderAsync(options: MoveFolderAsyncOptions, call?: CallOptions): Promise<SpBlobMetadataResponse>;
  /** Makes a link through which others can view or edit a file or folder. */
  createSharingLink(options: CreateSharingLinkOptions, call?: CallOptions): Promise<SharingLinkPermission>;
  /** Lets named people view or edit an item, file or folder. */
  grantAccess<TRow = Record<string, unknown>>(
    options: GrantAccessOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Lets named people view or edit an item, file or folder. */
  grantAccess(options: GrantAccessOptions, call?: CallOptions): Promise<unknown>;
  /** Takes away an item's sharing links, and direct access for everyone but its owners. */
  unshareItem<TRow = Record<string, unknown>>(
    options: UnshareItemOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Takes away an item's sharing links, and direct access for everyone but its owners. */
  unshareItem(options: UnshareItemOptions, call?: CallOptions): Promise<unknown>;
  /** Submits, approves or rejects an item in a list that requires content approval. */
  setApprovalStatus(options: SetApprovalStatusOptions, call?: CallOptions): Promise<SetApprovalStatusOutput>;
  /** Writes an item's sign-off status. */
  setSignoffStatus<TRow = Record<string, unknown>>(
    options: SetSignoffStatusOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Writes an item's sign-off status. */
  setSignoffStatus(options: SetSignoffStatusOptions, call?: CallOptions): Promise<unknown>;
  /** Asks for approval of an item, in a list that has approvals turned on. */
  createApprovalRequest(options: CreateApprovalRequestOptions, call?: CallOptions): Promise<ApprovalData>;
  /**
   * Tells whether a version that was scheduled has been published.
   * @deprecated
   */
  checkIfFileIsPublished(
    options: CheckIfFileIsPublishedOptions,
    call?: CallOptions,
  ): Promise<PublishedResult>;
  /** Calls any address of the site's REST API as the connection's user. */
  httpRequest<TRow = Record<string, unknown>>(
    options: HttpRequestOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Calls any address of the site's REST API as the connection's user. */
  httpRequest(options: HttpRequestOptions, call?: CallOptions): Promise<unknown>;
  /** Lists the names and ids of a site's lists. */
  getTables<TRow = Record<string, unknown>>(
    options: GetTablesOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<GetTablesRows<TRow>>;
  /** Lists the names and ids of a site's lists. */
  getTables(options: GetTablesOptions, call?: CallOptions): Promise<TablesList>;
  /** Lists the names and ids of a site's lists and of its libraries. */
  getAllTables<TRow = Record<string, unknown>>(
    options: GetAllTablesOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<GetAllTablesRows<TRow>>;
  /** Lists the names and ids of a site's lists and of its libraries. */
  getAllTables(options: GetAllTablesOptions, call?: CallOptions): Promise<TablesList>;
  /** Lists the names and ids of a list's views. */
  getTableViews<TRow = Record<string, unknown>>(
    options: GetTableViewsOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<GetTableViewsRows<TRow>>;
  /** Lists the names and ids of a list's views. */
  getTableViews(options: GetTableViewsOptions, call?: CallOptions): Promise<Table[]>;
  /** Finds the one person whom a name or address matches, as a value for a person column. */
  searchForUser(options: SearchForUserOptions, call?: CallOptions): Promise<SpListExpandedUser>;
  /** Fills in a Syntex template, and saves the result in a library. */
  createContentAssemblyDocument(
    options: CreateContentAssemblyDocumentOptions,
    call?: CallOptions,
  ): Promise<SpBlobMetadataResponse>;
  /** Fills in an agreement template, and saves the result. */
  createAgreementsSolutionDocument(
    options: CreateAgreementsSolutionDocumentOptions,
    call?: CallOptions,
  ): Promise<SpBlobMetadataResponse>;
  /** Makes the site part of a hub. */
  joinHubSite<TRow = Record<string, unknown>>(
    options: JoinHubSiteOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Makes the site part of a hub. */
  joinHubSite(options: JoinHubSiteOptions, call?: CallOptions): Promise<unknown>;
  /** Lets a site join this hub, and returns the token that `joinHubSite` needs. */
  approveHubSiteJoin(
    options: ApproveHubSiteJoinOptions,
    call?: CallOptions,
  ): Promise<ApproveHubSiteJoinResponse>;
  /** Marks the site as waiting for a hub's decision. */
  notifyHubSiteJoinApprovalStarted<TRow = Record<string, unknown>>(
    options: NotifyHubSiteJoinApprovalStartedOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Marks the site as waiting for a hub's decision. */
  notifyHubSiteJoinApprovalStarted(
    options: NotifyHubSiteJoinApprovalStartedOptions,
    call?: CallOptions,
  ): Promise<unknown>;
  /** Withdraws the site's request to join a hub. */
  cancelHubSiteJoinApproval<TRow = Record<string, unknown>>(
    options: CancelHubSiteJoinApprovalOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Withdraws the site's request to join a hub. */
  cancelHubSiteJoinApproval(options: CancelHubSiteJoinApprovalOptions, call?: CallOptions): Promise<unknown>;
  /** Trigger: polls a list for new items. */
  getOnNewItems<TRow = Record<string, unknown>>(
    parameters: TriggerParameters<GetOnNewItemsOptions>,
    trigger?: Partial<RowOption<TRow>> & PollOption,
  ): ConnectorTrigger<NoInfer<TRow>>;
  /** Trigger: polls a list for items that are new or changed. */
  getOnUpdatedItems<TRow = Record<string, unknown>>(
    parameters: TriggerParameters<GetOnUpdatedItemsOptions>,
    trigger?: Partial<RowOption<TRow>> & PollOption,
  ): ConnectorTrigger<NoInfer<TRow>>;
  /** Trigger: polls a list or library for changes, and gives the tokens that `getItemChanges` takes. */
  getOnChangedItems<TRow = Record<string, unknown>>(
    parameters: TriggerParameters<GetOnChangedItemsOptions>,
    trigger?: Partial<RowOption<TRow>> & PollOption,
  ): ConnectorTrigger<NoInfer<TRow>>;
  /** Trigger: polls a list for deleted items. The connection's user must administer the site collection. */
  getOnDeletedItems<TRow = DeletedItem>(
    parameters: TriggerParameters<GetOnDeletedItemsOptions>,
    trigger?: Partial<RowOption<TRow>> & PollOption,
  ): ConnectorTrigger<NoInfer<TRow>>;
  /** Trigger: polls a library for new files, and gives their columns. */
  getOnNewFileItems<TRow = Record<string, unknown>>(
    parameters: TriggerParameters<GetOnNewFileItemsOptions>,
    trigger?: Partial<RowOption<TRow>> & PollOption,
  ): ConnectorTrigger<NoInfer<TRow>>;
  /** Trigger: polls a library for files that are new or changed, and gives their columns. */
  getOnUpdatedFileItems<TRow = Record<string, unknown>>(
    parameters: TriggerParameters<GetOnUpdatedFileItemsOptions>,
    trigger?: Partial<RowOption<TRow>> & PollOption,
  ): ConnectorTrigger<NoInfer<TRow>>;
  /**
   * Trigger: polls a library for deleted files. The connection's user must administer the site collection.
   */
  getOnDeletedFileItems<TRow = DeletedItem>(
    parameters: TriggerParameters<GetOnDeletedFileItemsOptions>,
    trigger?: Partial<RowOption<TRow>> & PollOption,
  ): ConnectorTrigger<NoInfer<TRow>>;
  /** Trigger: polls a library for files that a Syntex model has classified. */
  getOnUpdatedFileClassifiedTimes<TRow = Record<string, unknown>>(
    parameters: TriggerParameters<GetOnUpdatedFileClassifiedTimesOptions>,
    trigger?: Partial<RowOption<TRow>> & PollOption,
  ): ConnectorTrigger<NoInfer<TRow>>;
  /** Trigger: polls one folder for a new file, and gives its bytes. Subfolders are not watched. */
  onNewFile<TRow = OnNewFileItem>(
    parameters: TriggerParameters<OnNewFileOptions>,
    trigger?: Partial<RowOption<TRow>> & PollOption,
  ): ConnectorTrigger<NoInfer<TRow>>;
  /** Trigger: polls one folder for a new or changed file, and gives its bytes. Subfolders are not watched. */
  onUpdatedFile<TRow = OnUpdatedFileItem>(
    parameters: TriggerParameters<OnUpdatedFileOptions>,
    trigger?: Partial<RowOption<TRow>> & PollOption,
  ): ConnectorTrigger<NoInfer<TRow>>;
  /** Trigger: a user starts the flow from a file's menu in a library. */
  forASelectedFileHybridTrigger<TRow = SpForASelectedFileResponse, TInput = unknown>(
    parameters: TriggerParameters<ForASelectedFileHybridTriggerOptions>,
    trigger?: Partial<RowOption<TRow>> & InputOption<TInput>,
  ): SelectionTrigger<NoInfer<{ entity: TRow } & TInput>>;
  /**
   * Returns the schema of what a flow receives when a user starts it from an item's menu. The trigger of such
   * a flow names this operation.
   */
  getItemHybridTriggerSchema<TRow = SpForASelectedFileResponse, TInput = unknown>(
    parameters: TriggerParameters<GetItemHybridTriggerSchemaOptions>,
    trigger?: Partial<RowOption<TRow>> & InputOption<TInput>,
  ): SelectionTrigger<NoInfer<{ entity: TRow } & TInput>>;
}

export interface GetItemsOptions {
  /** The site's URL. */
  dataset: string;
  /** The list's name or id. */
  table: string;
  /**
   * An OData condition, such as `Status eq 'Open'`. Build it with the `odata` tag, which escapes the values
   * that you put in.
   */
  $filter?: string;
  /** The columns to sort by, such as `Created desc`. */
  $orderby?: string;
  /** The most items to return. To read past the first page, use the `paginate` option of the call. */
  $top?: number;
  /** Only look in this folder, such as `/Shared Documents/Reports`. */
  folderPath?: string;
  /** `RecursiveAll` also looks in subfolders, and `Default` does not. */
  viewScopeOption?: string;
  /** A view's id. Only the columns of that view are used. */
  view?: string;
}

export interface ItemsList {
  value?: Record<string, unknown>[];
}

// prettier-ignore
export type GetItemsRows<TRow> = WithRow<ItemsList, ['value', number], TRow>;

export interface PostItemOptions {
  /** The site's URL. */
  dataset: string;
  /** The list's name or id. */
  table: string;
  /** Columns by internal name. A choice is `{ Value }`, a lookup `{ Id }` and a person `{ Claims }`. */
  body?: PostItemBody;
  /** A view's id. Only the columns of that view are used. */
  view?: string;
}

export interface PostItemReply {
  /** The item's number in its list. */
  ID?: number;
  Title?: string;
  [key: string]: unknown;
}

export interface GetItemOptions {
  /** The site's URL. */
  dataset: string;
  /** The list's name or id. */
  table: string;
  /** The item's number in its list or library, which is its `ID`. */
  id: number;
  /** A view's id. Only the columns of that view are used. */
  view?: string;
}

export interface PatchItemOptions {
  /** The site's URL. */
  dataset: string;
  /** The list's name or id. */
  table: string;
  /** The item's number in its list or library, which is its `ID`. */
  id: number;
  /** Columns by internal name. A choice is `{ Value }`, a lookup `{ Id }` and a person `{ Claims }`. */
  body?: unknown;
  /** A view's id. Only the columns of that view are used. */
  view?: string;
}

export interface DeleteItemOptions {
  /** The site's URL. */
  dataset: string;
  /** The list's name or id. */
  table: string;
  /** The item's number in its list or library, which is its `ID`. */
  id: number;
}

export interface GetItemChangesOptions {
  /** The site's URL. */
  dataset: string;
  /** The list's name or id. */
  table: string;
  /** The item's number in its list or library, which is its `ID`. */
  id: number;
  /**
   * The earlier version: a label such as `3.0`, an ISO 8601 time, or a trigger's `{TriggerWindowStartToken}`.
   */
  since: string;
  /** The later version, in the same forms. It is the newest unless given. */
  until?: string;
  /**
   * Whether minor versions count.
   * @default false
   */
  includeDrafts?: boolean;
  /** A view's id. Only the columns of that view are used. */
  view?: string;
}

export interface GetItemAttachmentsOptions {
  /** The site's URL. */
  dataset: string;
  /** The list's name or id. */
  table: string;
  /** The item's number in its list, which is its `ID`. */
  itemId: string;
}

export interface SpListItemAttachment {
  Id?: string;
  AbsoluteUri?: string;
  DisplayName?: string;
}

export interface CreateAttachmentOptions {
  /** The site's URL. */
  dataset: string;
  /** The list's name or id. */
  table: string;
  /** The item's number in its list, which is its `ID`. */
  itemId: number;
  /** The attachment's file name, with its extension. */
  displayName: string;
  /** The file's bytes. */
  body: string | FileContent | Uint8Array;
}

export interface GetAttachmentContentOptions {
  /** The site's URL. */
  dataset: string;
  /** The list's name or id. */
  table: string;
  /** The item's number in its list, which is its `ID`. */
  itemId: number;
  /** The attachment's `Id`, from `getItemAttachments`. */
  attachmentId: string;
}

export type GetAttachmentContentReply = string | FileContent;

export interface DeleteAttachmentOptions {
  /** The site's URL. */
  dataset: string;
  /** The list's name or id. */
  table: string;
  /** The item's number in its list, which is its `ID`. */
  itemId: number;
  /** The attachment's `Id`, from `getItemAttachments`. */
  attachmentId: string;
}

export interface GetFileItemsOptions {
  /** The site's URL. */
  dataset: string;
  /** The library's name or id. */
  table: string;
  /**
   * An OData condition, such as `Status eq 'Open'`. Build it with the `odata` tag, which escapes the values
   * that you put in.
   */
  $filter?: string;
  /** The columns to sort by, such as `Created desc`. */
  $orderby?: string;
  /** The most items to return. To read past the first page, use the `paginate` option of the call. */
  $top?: number;
  /** Only look in this folder, such as `/Shared Documents/Reports`. */
  folderPath?: string;
  /** `RecursiveAll` also looks in subfolders, and `Default` does not. */
  viewScopeOption?: string;
  /** A view's id. Only the columns of that view are used. */
  view?: string;
}

// prettier-ignore
export type GetFileItemsRows<TRow> = WithRow<ItemsList, ['value', number], TRow>;

export interface GetFileItemOptions {
  /** The site's URL. */
  dataset: string;
  /** The library's name or id. */
  table: string;
  /** The item's number in its list or library, which is its `ID`. */
  id: number;
  /** A view's id. Only the columns of that view are used. */
  view?: string;
}

export interface PatchFileItemOptions {
  /** The site's URL. */
  dataset: string;
  /** The library's name or id. */
  table: string;
  /** The item's number in its list or library, which is its `ID`. */
  id: number;
  /** Columns by internal name. A choice is `{ Value }`, a lookup `{ Id }` and a person `{ Claims }`. */
  body?: unknown;
  /** A view's id. Only the columns of that view are used. */
  view?: string;
}

export interface PatchFileItemWithPredictedValuesOptions {
  /** The site's URL. */
  dataset: string;
  /** The library's name or id. */
  table: string;
  /** The item's number in its list or library, which is its `ID`. */
  id: number;
  /** The model and its answer. */
  body?: PatchFileItemWithPredictedValuesParameters;
}

export interface GetFileContentOptions {
  /** The site's URL. */
  dataset: string;
  /** The file's `Id`, or the `{Identifier}` of its item. */
  id: string;
  /**
   * Whether the file's extension decides the `$content-type` of the reply.
   * @default true
   */
  inferContentType?: boolean;
}

export type GetFileContentReply = string | FileContent;

export interface GetFileContentByPathOptions {
  /** The site's URL. */
  dataset: string;
  /** The file's path below the site, such as `/Shared Documents/prices.csv`. */
  path: string;
  /**
   * Whether the file's extension decides the `$content-type` of the reply.
   * @default true
   */
  inferContentType?: boolean;
}

export type GetFileContentByPathReply = string | FileContent;

export interface GetFileMetadataOptions {
  /** The site's URL. */
  dataset: string;
  /** The file's `Id`, or the `{Identifier}` of its item. */
  id: string;
}

export interface SpBlobMetadataResponse {
  /** Its number in the library, which item operations take as `id`. */
  ItemId?: number;
  /** What file and folder operations take as `id`. */
  Id?: string;
  Name?: string;
  DisplayName?: string;
  /** The path below the site. */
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
}

export interface UpdateFileOptions {
  /** The site's URL. */
  dataset: string;
  /** The file's `Id`, or the `{Identifier}` of its item. */
  id: string;
  /** The file's bytes. */
  body: string | FileContent | Uint8Array;
}

export interface BlobMetadataResponse {
  Id?: string;
  Name?: string;
  DisplayName?: string;
  /** The path below the site. */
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
}

export interface DeleteFileOptions {
  /** The site's URL. */
  dataset: string;
  /** The file's `Id`, or the `{Identifier}` of its item. */
  id: string;
}

export interface GetFileMetadataByPathOptions {
  /** The site's URL. */
  dataset: string;
  /** The file's path below the site, such as `/Shared Documents/prices.csv`. */
  path: string;
}

export interface CreateFileOptions {
  /** The site's URL. */
  dataset: string;
  /** The folder to put it in, such as `/Shared Documents/Reports`. */
  folderPath: string;
  /** The file's name, with its extension. */
  name: string;
  /** The file's bytes. */
  body: string | FileContent | Uint8Array;
}

export interface RenameFileOptions {
  /** The site's URL. */
  dataset: string;
  /** The file's `Id`, or the `{Identifier}` of its item. */
  id: string;
  /** The new name, with its extension. */
  newName: string;
}

export interface CopyFileAsyncOptions {
  /** The site's URL. */
  dataset: string;
  /** What to take, and where to put it. */
  body: CopyFileParameters;
}

export interface MoveFileAsyncOptions {
  /** The site's URL. */
  dataset: string;
  /** What to take, and where to put it. */
  body: MoveFileParameters;
}

export interface CopyFileOptions {
  /** The site's URL. */
  dataset: string;
  /** The path of the file to copy. */
  source: string;
  /** The path of the copy, with its name. */
  destination: string;
  /**
   * Whether to replace a file that is already there.
   * @default false
   */
  overwrite?: boolean;
}

export interface BlobMetadata {
  /** What file and folder operations take as `id`. */
  Id?: string;
  Name?: string;
  DisplayName?: string;
  /** The path below the site. */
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
}

export interface ExtractFolderV2Options {
  /** The site's URL. */
  dataset: string;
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

export interface CheckOutFileOptions {
  /** The site's URL. */
  dataset: string;
  /** The library's name or id. */
  table: string;
  /** The item's number in its list or library, which is its `ID`. */
  id: number;
}

export interface CheckInFileOptions {
  /** The site's URL. */
  dataset: string;
  /** The library's name or id. */
  table: string;
  /** The item's number in its list or library, which is its `ID`. */
  id: number;
  /** The version's kind and comment. */
  body: FileCheckInParameters;
}

export interface DiscardFileCheckOutOptions {
  /** The site's URL. */
  dataset: string;
  /** The library's name or id. */
  table: string;
  /** The item's number in its list or library, which is its `ID`. */
  id: number;
}

export interface CreateNewFolderOptions {
  /** The site's URL. */
  dataset: string;
  /** The list's name or id. */
  table: string;
  /** Where the folder goes. */
  body: CreateNewFolderParameters;
  /** A view's id. Only the columns of that view are used. */
  view?: string;
}

export interface CreateFolderOptions {
  /** The site's URL. */
  dataset: string;
  /** The folder to put it in, such as `/Shared Documents/Reports`. */
  folderPath: string;
  /** The new folder's name. */
  name: string;
}

export interface ListRootFolderOptions {
  /** The site's URL. */
  dataset: string;
}

export interface CreateNewDocumentSetOptions {
  /** The site's URL. */
  dataset: string;
  /** The library's name or id. */
  table: string;
  /** The set's path, content type and columns. */
  body: CreateNewDocumentSetParametersInput;
}

export interface ListFolderOptions {
  /** The site's URL. */
  dataset: string;
  /** The folder's `Id`, or the `{Identifier}` of its item. */
  id: string;
}

export interface GetFolderMetadataOptions {
  /** The site's URL. */
  dataset: string;
  /** The folder's `Id`, or the `{Identifier}` of its item. */
  id: string;
}

export interface GetFolderMetadataByPathOptions {
  /** The site's URL. */
  dataset: string;
  /** The folder's path below the site, such as `/Shared Documents/Reports`. */
  path: string;
}

export interface CopyFolderAsyncOptions {
  /** The site's URL. */
  dataset: string;
  /** What to take, and where to put it. */
  body: CopyFolderParameters;
}

export interface MoveFolderAsyncOptions {
  /** The site's URL. */
  dataset: string;
  /** What to take, and where to put it. */
  body: MoveFolderParameters;
}

export interface CreateSharingLinkOptions {
  /** The site's URL. */
  dataset: string;
  /** The library's name or id. */
  table: string;
  /** The item's number in its list or library, which is its `ID`. */
  id: number;
  /** What the link allows, and to whom. */
  body: ItemPermissionCreateLinkBody;
}

export interface SharingLinkPermission {
  link?: SharingLink;
}

export interface GrantAccessOptions {
  /** The site's URL. */
  dataset: string;
  /** The list's name or id. */
  table: string;
  /** The item's number in its list or library, which is its `ID`. */
  id: number;
  /** The people and their role. */
  body: ItemGrantAccessBody;
}

export interface UnshareItemOptions {
  /** The site's URL. */
  dataset: string;
  /** The list's name or id. */
  table: string;
  /** The item's number in its list or library, which is its `ID`. */
  id: number;
}

export interface SetApprovalStatusOptions {
  /** The site's URL. */
  dataset: string;
  /** The list's name or id. */
  table: string;
  /** The item's number in its list or library, which is its `ID`. */
  id: number;
  /** The step to take. */
  approvalAction: 'Submit' | 'Approve' | 'Reject';
  /** A note to keep with the decision. */
  comments?: string;
  /** The file's `ETag`, which files and pages need. */
  entityTag?: string;
}

export interface SetApprovalStatusOutput {
  /** Changes with every new version. */
  ETag?: string;
  ApprovalLink?: string;
  PublishStartDate?: string;
  ContentApprovalStatus?: string;
  ScheduledVersion?: string;
}

export interface SetSignoffStatusOptions {
  /** The site's URL. */
  dataset: string;
  /** The list's name or id. */
  table: string;
  /** The item's number in its list or library, which is its `ID`. */
  id: number;
  /** The text to show, such as `Approved`. */
  status: string;
}

export interface CreateApprovalRequestOptions {
  /** The site's URL. */
  dataset: string;
  /** The list's name or id. */
  table: string;
  /** The item's number in its list or library, which is its `ID`. */
  id: number;
  /** The number of the kind of approval. */
  approvalType: number;
  /** The request's title, approvers and other details, which depend on its kind. */
  body?: unknown;
}

export interface ApprovalData {
  ApprovalId: string;
}

export interface CheckIfFileIsPublishedOptions {
  /** The site's URL. */
  dataset: string;
  /** The list's name or id. */
  table: string;
  /** The item's number in its list or library, which is its `ID`. */
  id: number;
  /** The `ScheduledVersion` that `setApprovalStatus` returned. */
  scheduledVersion: string;
}

export interface PublishedResult {
  IsFilePublished?: boolean;
}

export interface HttpRequestOptions {
  /** The site's URL. */
  dataset: string;
  /** The request to send. */
  body: SharePointHttpRequestBodyParameters;
}

export interface GetTablesOptions {
  /** The site's URL. */
  dataset: string;
}

export interface TablesList {
  value?: Table[];
}

// prettier-ignore
export type GetTablesRows<TRow> = WithRow<TablesList, ['value', number, 'DynamicProperties'], TRow>;

export interface GetAllTablesOptions {
  /** The site's URL. */
  dataset: string;
}

// prettier-ignore
export type GetAllTablesRows<TRow> = WithRow<TablesList, ['value', number, 'DynamicProperties'], TRow>;

export interface GetTableViewsOptions {
  /** The site's URL. */
  dataset: string;
  /** The list's name or id. */
  table: string;
}

export interface Table {
  /** The id, which other operations take. */
  Name?: string;
  DisplayName?: string;
  DynamicProperties?: Record<string, unknown>;
}

// prettier-ignore
export type GetTableViewsRows<TRow> = WithRow<Table[], [number, 'DynamicProperties'], TRow>;

export interface SearchForUserOptions {
  /** The site's URL. */
  dataset: string;
  /** The list's name or id. */
  table: string;
  /** The person column's name or id. */
  entityId: string;
  /** The person's name or mail address. */
  searchValue: string;
  /** A view's id. Only the columns of that view are used. */
  view?: string;
}

export interface SpListExpandedUser {
  /** What a person column takes as `Claims`. */
  Claims?: string;
  DisplayName?: string;
  Email?: string;
  Picture?: string;
  Department?: string;
  JobTitle?: string;
  '@odata.type'?: string;
}

export interface CreateContentAssemblyDocumentOptions {
  /** The site's URL. */
  dataset: string;
  /** The library's name or id. */
  table: string;
  /** The template's id. */
  template: string;
  /** A value for each of the template's fields. */
  body?: unknown;
  /** The folder to put it in, such as `/Shared Documents/Reports`. */
  folderPath?: string;
  /** The new document's name. */
  fileName?: string;
  /** A view's id. Only the columns of that view are used. */
  view?: string;
}

export interface CreateAgreementsSolutionDocumentOptions {
  /** The site's URL. */
  dataset: string;
  /** The template's id. */
  template: string;
  /** A value for each of the template's fields. */
  body?: unknown;
  /** The new document's name. */
  documentName?: string;
  /** The library's name or id. */
  table?: string;
  /** A view's id. Only the columns of that view are used. */
  view?: string;
}

export interface JoinHubSiteOptions {
  /** The site's URL. */
  dataset: string;
  /** The hub's GUID. */
  hubSiteId: string;
  /** What `approveHubSiteJoin` returned, if the hub requires approval. */
  approvalToken?: string;
  /** The id of the request to join. */
  approvalCorrelationId?: string;
}

export interface ApproveHubSiteJoinOptions {
  /** The site's URL. */
  dataset: string;
  /** The GUID of the site that asked. */
  joiningSiteId: string;
}

export interface ApproveHubSiteJoinResponse {
  ApprovalToken?: string;
}

export interface NotifyHubSiteJoinApprovalStartedOptions {
  /** The site's URL. */
  dataset: string;
  /** The id of the request to join. */
  approvalCorrelationId?: string;
}

export interface CancelHubSiteJoinApprovalOptions {
  /** The site's URL. */
  dataset: string;
  /** The id of the request to join. */
  approvalCorrelationId?: string;
}

export interface GetOnNewItemsOptions {
  /** The site's URL. */
  dataset: string;
  /** The list's name or id. */
  table: string;
  /** A view's id. Only the columns of that view are used. */
  view?: string;
}

export interface GetOnUpdatedItemsOptions {
  /** The site's URL. */
  dataset: string;
  /** The list's name or id. */
  table: string;
  /** A view's id. Only the columns of that view are used. */
  view?: string;
}

export interface GetOnChangedItemsOptions {
  /** The site's URL. */
  dataset: string;
  /** The list's name or id. */
  table: string;
  /** Only look in this folder, such as `/Shared Documents/Reports`. */
  folderPath?: string;
  /** A view's id. Only the columns of that view are used. */
  view?: string;
}

export interface GetOnDeletedItemsOptions {
  /** The site's URL. */
  dataset: string;
  /** The list's name or id. */
  table: string;
}

export interface DeletedItem {
  ID?: number;
  Name?: string;
  FileNameWithExtension?: string;
  DeletedByUserName?: string;
  TimeDeleted?: string;
  IsFolder?: boolean;
}

export interface GetOnNewFileItemsOptions {
  /** The site's URL. */
  dataset: string;
  /** The library's name or id. */
  table: string;
  /** Only look in this folder, such as `/Shared Documents/Reports`. */
  folderPath?: string;
  /** A view's id. Only the columns of that view are used. */
  view?: string;
}

export interface GetOnUpdatedFileItemsOptions {
  /** The site's URL. */
  dataset: string;
  /** The library's name or id. */
  table: string;
  /** Only look in this folder, such as `/Shared Documents/Reports`. */
  folderPath?: string;
  /** A view's id. Only the columns of that view are used. */
  view?: string;
}

export interface GetOnDeletedFileItemsOptions {
  /** The site's URL. */
  dataset: string;
  /** The library's name or id. */
  table: string;
  /** Only look in this folder, such as `/Shared Documents/Reports`. */
  folderPath?: string;
}

export interface GetOnUpdatedFileClassifiedTimesOptions {
  /** The site's URL. */
  dataset: string;
  /** The library's name or id. */
  table: string;
  /** Only look in this folder, such as `/Shared Documents/Reports`. */
  folderPath?: string;
  /** A view's id. Only the columns of that view are used. */
  view?: string;
}

export interface OnNewFileOptions {
  /** The site's URL. */
  dataset: string;
  /** The `Id` of the folder to watch. */
  folderId: string;
  /**
   * Whether the file's extension decides the `$content-type` of the reply.
   * @default true
   */
  inferContentType?: boolean;
}

export type OnNewFileItem = string | FileContent;

export interface OnUpdatedFileOptions {
  /** The site's URL. */
  dataset: string;
  /** The `Id` of the folder to watch. */
  folderId: string;
  /**
   * Whether the file's extension decides the `$content-type` of the reply.
   * @default true
   */
  inferContentType?: boolean;
}

export type OnUpdatedFileItem = string | FileContent;

export interface ForASelectedFileHybridTriggerOptions {
  /** The site's URL. */
  dataset: string;
  /** The library's name or id. */
  table: string;
}

export interface SpForASelectedFileResponse {
  ID?: number;
  itemUrl?: string;
  fileName?: string;
}

export interface GetItemHybridTriggerSchemaOptions {
  /** The site's URL. */
  dataset: string;
  /** The list's name or id. */
  table: string;
}

/** Columns by internal name. A choice is `{ Value }`, a lookup `{ Id }` and a person `{ Claims }`. */
export interface PostItemBody {
  /** The text that names the item in most lists. */
  Title?: unknown;
  [key: string]: unknown;
}

export interface PatchFileItemWithPredictedValuesParameters {
  modelId?: string;
  predictResult?: string;
}

export interface CopyFileParameters {
  /** The file's `Id`, or the `{Identifier}` of its item. */
  sourceFileId: string;
  /** The URL of the site to put it in. */
  destinationDataset: string;
  /** The folder to put it in, such as `/Shared Documents/Archive`. */
  destinationFolderPath: string;
  /** If the name is taken: 0 fails, 1 replaces, 2 picks a new name. */
  nameConflictBehavior: number;
}

export interface MoveFileParameters {
  /** The file's `Id`, or the `{Identifier}` of its item. */
  sourceFileId: string;
  /** The URL of the site to put it in. */
  destinationDataset: string;
  /** The folder to put it in, such as `/Shared Documents/Archive`. */
  destinationFolderPath: string;
  /** If the name is taken: 0 fails, 1 replaces, 2 picks a new name. */
  nameConflictBehavior: number;
}

export interface FileCheckInParameters {
  comment: string;
  /** 0 makes a minor version, 1 a major one, and 2 overwrites the current one. */
  checkinType: number;
}

export interface CreateNewFolderParameters {
  /** The path below the list or library, such as `2026/May`. */
  path: string;
}

export interface CreateNewDocumentSetParametersInput {
  /** The path below the list or library, such as `2026/May`. */
  path: string;
  /** The id of the document set's content type. */
  contentTypeId: string;
  DynamicProperties?: unknown;
}

export interface CopyFolderParameters {
  /** The folder's `Id`, or the `{Identifier}` of its item. */
  sourceFolderId: string;
  /** The URL of the site to put it in. */
  destinationDataset: string;
  /** The folder to put it in, such as `/Shared Documents/Archive`. */
  destinationFolderPath: string;
  /** If the name is taken: 0 fails, 1 replaces, 2 picks a new name. */
  nameConflictBehavior: number;
}

export interface MoveFolderParameters {
  /** The folder's `Id`, or the `{Identifier}` of its item. */
  sourceFolderId: string;
  /** The URL of the site to put it in. */
  destinationDataset: string;
  /** The folder to put it in, such as `/Shared Documents/Archive`. */
  destinationFolderPath: string;
  /** If the name is taken: 0 fails, 1 replaces, 2 picks a new name. */
  nameConflictBehavior: number;
}

export interface ItemPermissionCreateLinkBody {
  /** `view` or `edit`. */
  type: string;
  /** `organization` for people who sign in to the tenant, or `anonymous` for anyone. */
  scope: string;
  /** When an anonymous link stops working. */
  expirationDateTime?: string;
}

export interface SharingLink {
  webUrl?: string;
}

export interface ItemGrantAccessBody {
  /** Mail addresses, with semicolons between them. */
  recipients: string;
  /** The role to give, such as `role:1073741826` to view or `role:1073741827` to edit. */
  roleValue: string;
  /** Text for the invitation. */
  emailBody?: string;
  /** Whether the people get an invitation by mail. */
  sendEmail?: boolean;
}

export interface SharePointHttpRequestBodyParameters {
  /** @default "GET" */
  method: 'GET' | 'PUT' | 'POST' | 'PATCH' | 'DELETE';
  /** The address below the site, such as `_api/web/lists`. */
  uri: string;
  /** Headers by name. `Accept: application/json;odata=nometadata` gives the plainest reply. */
  headers?: SharePointHttpRequestBodyParametersHeaders;
  /** The request's body as text, such as the result of `JSON.stringify`. */
  body?: string;
}

/** Headers by name. `Accept: application/json;odata=nometadata` gives the plainest reply. */
export interface SharePointHttpRequestBodyParametersHeaders {
  [key: string]: string;
}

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

/** A reply in which what stands at a path is a row. In the path, `number` stands for each item of a list. */
// prettier-ignore
export type WithRow<Reply, Path, TRow> =
  Path extends [number, ...infer Rest] ? WithRow<NonNullable<Reply> extends (infer Item)[] ? Item : unknown, Rest, TRow>[]
  : Path extends [infer Key extends keyof NonNullable<Reply>, ...infer Rest]
    ? { [Other in keyof NonNullable<Reply> as Exclude<Other, Key>]: NonNullable<Reply>[Other] }
      & Record<Key, WithRow<NonNullable<Reply>[Key], Rest, TRow>>
  : TRow;

export interface PollOption {
  /** How often the platform asks the service for new items. Every minute unless given. */
  every?: { minutes: number } | { hours: number } | { days: number };
}

export interface InputOption<TInput> {
  /** What the person who starts the flow is asked for, as a Zod schema of an object. */
  input?: { readonly _zod: { readonly output: TInput } };
}

/** Bytes, as a flow holds them. */
export interface FileContent {
  '$content-type': string;
  /** In Base64. */
  $content: string;
}
