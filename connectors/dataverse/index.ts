// Written by `flowgen connector add`. To change it, edit the definition and add that again.
import {
  connector,
  type ConnectorTrigger,
  type Html,
  type SelectionTrigger,
  type TriggerParameters,
} from 'power-flowgen';
import definition from './apiDefinition.swagger.json' with { type: 'json' };
import samples from './samples.json' with { type: 'json' };

/** Reads and writes the rows, files and relationships of Dataverse tables, and calls its actions. */
export const dataverse = connector<Dataverse>({
  name: 'dataverse',
  apiId: 'shared_commondataserviceforapps',
  definition,
  samples,
  operations: {
    listRecords: 'ListRecords',
    createRecord: 'CreateRecord',
    getItem: 'GetItem',
    updateRecord: 'UpdateRecord',
    deleteRecord: 'DeleteRecord',
    updateOnlyRecord: 'UpdateOnlyRecord',
    associateEntities: 'AssociateEntities',
    disassociateEntities: 'DisassociateEntities',
    performUnboundAction: 'PerformUnboundAction',
    performBoundAction: 'PerformBoundAction',
    getEntityFileImageFieldContent: 'GetEntityFileImageFieldContent',
    updateEntityFileImageFieldContent: 'UpdateEntityFileImageFieldContent',
    listRecordsWithOrganization: 'ListRecordsWithOrganization',
    createRecordWithOrganization: 'CreateRecordWithOrganization',
    getItemWithOrganization: 'GetItemWithOrganization',
    updateRecordWithOrganization: 'UpdateRecordWithOrganization',
    deleteRecordWithOrganization: 'DeleteRecordWithOrganization',
    updateOnlyRecordWithOrganization: 'UpdateOnlyRecordWithOrganization',
    associateEntitiesWithOrganization: 'AssociateEntitiesWithOrganization',
    disassociateEntitiesWithOrganization: 'DisassociateEntitiesWithOrganization',
    performUnboundActionWithOrganization: 'PerformUnboundActionWithOrganization',
    performBoundActionWithOrganization: 'PerformBoundActionWithOrganization',
    getEntityFileImageFieldContentWithOrganization: 'GetEntityFileImageFieldContentWithOrganization',
    updateEntityFileImageFieldContentWithOrganization: 'UpdateEntityFileImageFieldContentWithOrganization',
    getRelevantRows: 'GetRelevantRows',
    predictV2: 'PredictV2',
    predict: 'Predict',
    predictByReference: 'PredictByReference',
    addToFeedbackLoop: 'AddToFeedbackLoop',
    getOrganizations: 'GetOrganizations',
    getEntities: 'GetEntities',
    subscribeWebhookTrigger: 'SubscribeWebhookTrigger',
    subscribeWebhookTriggerWithOrganization: 'SubscribeWebhookTriggerWithOrganization',
    businessEventsTrigger: 'BusinessEventsTrigger',
    recordSelected: 'RecordSelected',
    flowStepRun: 'FlowStepRun',
  },
  triggers: [
    'subscribeWebhookTrigger',
    'subscribeWebhookTriggerWithOrganization',
    'businessEventsTrigger',
    'recordSelected',
    'flowStepRun',
  ],
});

export interface Dataverse {
  /**
   * Finds rows of a table by OData query or FetchXML. The `row` option types each row, and `paginate` reads
   * further pages.
   */
  listRecords<TRow = Record<string, unknown>>(
    options: ListRecordsOptions,
    call: PageOption & RowOption<TRow>,
  ): Promise<ListRecordsRows<TRow>>;
  /**
   * Finds rows of a table by OData query or FetchXML. The `row` option types each row, and `paginate` reads
   * further pages.
   */
  listRecords(options: ListRecordsOptions, call?: PageOption): Promise<EntityItemList>;
  /** Inserts a row, and returns it with its new id. The `row` option types the reply. */
  createRecord<TRow = Record<string, unknown>>(
    options: CreateRecordOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Inserts a row, and returns it with its new id. The `row` option types the reply. */
  createRecord(options: CreateRecordOptions, call?: CallOptions): Promise<Record<string, unknown>>;
  /** Reads one row by its id. The `row` option types it. */
  getItem<TRow = Record<string, unknown>>(
    options: GetItemOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Reads one row by its id. The `row` option types it. */
  getItem(options: GetItemOptions, call?: CallOptions): Promise<Record<string, unknown>>;
  /** Changes columns of a row, and inserts the row if none has this id (an upsert). */
  updateRecord<TRow = Record<string, unknown>>(
    options: UpdateRecordOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Changes columns of a row, and inserts the row if none has this id (an upsert). */
  updateRecord(options: UpdateRecordOptions, call?: CallOptions): Promise<Record<string, unknown>>;
  /** Removes the row with this id. */
  deleteRecord<TRow = Record<string, unknown>>(
    options: DeleteRecordOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Removes the row with this id. */
  deleteRecord(options: DeleteRecordOptions, call?: CallOptions): Promise<unknown>;
  /** Changes columns of a row, and fails if no row has this id. */
  updateOnlyRecord<TRow = Record<string, unknown>>(
    options: UpdateOnlyRecordOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Changes columns of a row, and fails if no row has this id. */
  updateOnlyRecord(options: UpdateOnlyRecordOptions, call?: CallOptions): Promise<Record<string, unknown>>;
  /** Links a row to another through a one-to-many or many-to-many relationship. */
  associateEntities<TRow = Record<string, unknown>>(
    options: AssociateEntitiesOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Links a row to another through a one-to-many or many-to-many relationship. */
  associateEntities(options: AssociateEntitiesOptions, call?: CallOptions): Promise<unknown>;
  /** Takes away the link between two rows. Both rows stay. */
  disassociateEntities<TRow = Record<string, unknown>>(
    options: DisassociateEntitiesOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Takes away the link between two rows. Both rows stay. */
  disassociateEntities(options: DisassociateEntitiesOptions, call?: CallOptions): Promise<unknown>;
  /** Calls an action or custom API that belongs to no table. */
  performUnboundAction<TRow = Record<string, unknown>>(
    options: PerformUnboundActionOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Calls an action or custom API that belongs to no table. */
  performUnboundAction(
    options: PerformUnboundActionOptions,
    call?: CallOptions,
  ): Promise<Record<string, unknown>>;
  /** Calls an action or custom API on one row. */
  performBoundAction<TRow = Record<string, unknown>>(
    options: PerformBoundActionOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Calls an action or custom API on one row. */
  performBoundAction(
    options: PerformBoundActionOptions,
    call?: CallOptions,
  ): Promise<Record<string, unknown>>;
  /** Reads the bytes that a file or image column holds. */
  getEntityFileImageFieldContent(
    options: GetEntityFileImageFieldContentOptions,
    call?: CallOptions,
  ): Promise<GetEntityFileImageFieldContentReply & { $content: string }>;
  /** Stores bytes in a file or image column, in place of what it held. */
  updateEntityFileImageFieldContent<TRow = Record<string, unknown>>(
    options: UpdateEntityFileImageFieldContentOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Stores bytes in a file or image column, in place of what it held. */
  updateEntityFileImageFieldContent(
    options: UpdateEntityFileImageFieldContentOptions,
    call?: CallOptions,
  ): Promise<unknown>;
  /** The same as `listRecords`, in the environment that `organization` names. */
  listRecordsWithOrganization<TRow = Record<string, unknown>>(
    options: ListRecordsWithOrganizationOptions,
    call: PageOption & RowOption<TRow>,
  ): Promise<ListRecordsWithOrganizationRows<TRow>>;
  /** The same as `listRecords`, in the environment that `organization` names. */
  listRecordsWithOrganization(
    options: ListRecordsWithOrganizationOptions,
    call?: PageOption,
  ): Promise<ListRecordsWithOrganizationReply>;
  /** The same as `createRecord`, in the environment that `organization` names. */
  createRecordWithOrganization<TRow = Record<string, unknown>>(
    options: CreateRecordWithOrganizationOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** The same as `createRecord`, in the environment that `organization` names. */
  createRecordWithOrganization(
    options: CreateRecordWithOrganizationOptions,
    call?: CallOptions,
  ): Promise<Record<string, unknown>>;
  /** The same as `getItem`, in the environment that `organization` names. */
  getItemWithOrganization<TRow = Record<string, unknown>>(
    options: GetItemWithOrganizationOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** The same as `getItem`, in the environment that `organization` names. */
  getItemWithOrganization(
    options: GetItemWithOrganizationOptions,
    call?: CallOptions,
  ): Promise<Record<string, unknown>>;
  /** The same as `updateRecord`, in the environment that `organization` names. */
  updateRecordWithOrganization<TRow = Record<string, unknown>>(
    options: UpdateRecordWithOrganizationOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** The same as `updateRecord`, in the environment that `organization` names. */
  updateRecordWithOrganization(
    options: UpdateRecordWithOrganizationOptions,
    call?: CallOptions,
  ): Promise<Record<string, unknown>>;
  /** The same as `deleteRecord`, in the environment that `organization` names. */
  deleteRecordWithOrganization<TRow = Record<string, unknown>>(
    options: DeleteRecordWithOrganizationOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** The same as `deleteRecord`, in the environment that `organization` names. */
  deleteRecordWithOrganization(
    options: DeleteRecordWithOrganizationOptions,
    call?: CallOptions,
  ): Promise<unknown>;
  /** The same as `updateOnlyRecord`, in the environment that `organization` names. */
  updateOnlyRecordWithOrganization<TRow = Record<string, unknown>>(
    options: UpdateOnlyRecordWithOrganizationOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** The same as `updateOnlyRecord`, in the environment that `organization` names. */
  updateOnlyRecordWithOrganization(
    options: UpdateOnlyRecordWithOrganizationOptions,
    call?: CallOptions,
  ): Promise<Record<string, unknown>>;
  /** The same as `associateEntities`, in the environment that `organization` names. */
  associateEntitiesWithOrganization<TRow = Record<string, unknown>>(
    options: AssociateEntitiesWithOrganizationOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** The same as `associateEntities`, in the environment that `organization` names. */
  associateEntitiesWithOrganization(
    options: AssociateEntitiesWithOrganizationOptions,
    call?: CallOptions,
  ): Promise<unknown>;
  /** The same as `disassociateEntities`, in the environment that `organization` names. */
  disassociateEntitiesWithOrganization<TRow = Record<string, unknown>>(
    options: DisassociateEntitiesWithOrganizationOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** The same as `disassociateEntities`, in the environment that `organization` names. */
  disassociateEntitiesWithOrganization(
    options: DisassociateEntitiesWithOrganizationOptions,
    call?: CallOptions,
  ): Promise<unknown>;
  /** The same as `performUnboundAction`, in the environment that `organization` names. */
  performUnboundActionWithOrganization<TRow = Record<string, unknown>>(
    options: PerformUnboundActionWithOrganizationOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** The same as `performUnboundAction`, in the environment that `organization` names. */
  performUnboundActionWithOrganization(
    options: PerformUnboundActionWithOrganizationOptions,
    call?: CallOptions,
  ): Promise<Record<string, unknown>>;
  /** The same as `performBoundAction`, in the environment that `organization` names. */
  performBoundActionWithOrganization<TRow = Record<string, unknown>>(
    options: PerformBoundActionWithOrganizationOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** The same as `performBoundAction`, in the environment that `organization` names. */
  performBoundActionWithOrganization(
    options: PerformBoundActionWithOrganizationOptions,
    call?: CallOptions,
  ): Promise<Record<string, unknown>>;
  /** The same as `getEntityFileImageFieldContent`, in the environment that `organization` names. */
  getEntityFileImageFieldContentWithOrganization(
    options: GetEntityFileImageFieldContentWithOrganizationOptions,
    call?: CallOptions,
  ): Promise<GetEntityFileImageFieldContentWithOrganizationReply & { $content: string }>;
  /** The same as `updateEntityFileImageFieldContent`, in the environment that `organization` names. */
  updateEntityFileImageFieldContentWithOrganization<TRow = Record<string, unknown>>(
    options: UpdateEntityFileImageFieldContentWithOrganizationOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** The same as `updateEntityFileImageFieldContent`, in the environment that `organization` names. */
  updateEntityFileImageFieldContentWithOrganization(
    options: UpdateEntityFileImageFieldContentWithOrganizationOptions,
    call?: CallOptions,
  ): Promise<unknown>;
  /**
   * Searches the text of several tables at once, best match first. Dataverse search must be on in the
   * environment.
   */
  getRelevantRows<TRow = Record<string, unknown>>(
    options: GetRelevantRowsOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<GetRelevantRowsRows<TRow>>;
  /**
   * Searches the text of several tables at once, best match first. Dataverse search must be on in the
   * environment.
   */
  getRelevantRows(options: GetRelevantRowsOptions, call?: CallOptions): Promise<SearchOutput>;
  /** Runs an AI Builder model or prompt. */
  predictV2<TRow = Record<string, unknown>>(
    options: PredictV2Options,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Runs an AI Builder model or prompt. */
  predictV2(options: PredictV2Options, call?: CallOptions): Promise<Record<string, unknown>>;
  /**
   * The older form of `predictV2`, with its inputs and its answer as JSON text.
   * @deprecated
   */
  predict(options: PredictOptions, call?: CallOptions): Promise<PredictReply>;
  /** Runs an AI Builder prediction model on a row that Dataverse already holds. */
  predictByReference<TRow = Record<string, unknown>>(
    options: PredictByReferenceOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Runs an AI Builder prediction model on a row that Dataverse already holds. */
  predictByReference(
    options: PredictByReferenceOptions,
    call?: CallOptions,
  ): Promise<Record<string, unknown>>;
  /** Keeps a document and a model's answer for it, to train the model on later. */
  addToFeedbackLoop<TRow = Record<string, unknown>>(
    options: AddToFeedbackLoopOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Keeps a document and a model's answer for it, to train the model on later. */
  addToFeedbackLoop(options: AddToFeedbackLoopOptions, call?: CallOptions): Promise<unknown>;
  /** Lists the environments that the connection can reach, with the URLs that `organization` takes. */
  getOrganizations(
    options?: Record<string, never>,
    call?: CallOptions,
  ): Promise<OrganizationsDynamicValuesList>;
  /** Lists the environment's tables, with their logical and plural names. */
  getEntities(options?: Record<string, never>, call?: CallOptions): Promise<EntitiesDynamicValuesList>;
  /** Trigger: Dataverse calls the flow with each row that is created, changed or deleted. */
  subscribeWebhookTrigger<TRow = WebhookNotificationContent>(
    parameters: TriggerParameters<SubscribeWebhookTriggerOptions>,
    trigger?: Partial<RowOption<TRow>>,
  ): ConnectorTrigger<NoInfer<TRow>>;
  /** Trigger: the same as `subscribeWebhookTrigger`, for another environment. */
  subscribeWebhookTriggerWithOrganization<TRow = WebhookNotificationContentWithOrganization>(
    parameters: TriggerParameters<SubscribeWebhookTriggerWithOrganizationOptions>,
    trigger?: Partial<RowOption<TRow>>,
  ): ConnectorTrigger<NoInfer<TRow>>;
  /**
   * Trigger: Dataverse calls the flow after an action or custom API in a catalog of business events has run.
   */
  businessEventsTrigger<TRow = WebhookNotificationContentForWhenAnActionIsPerformed>(
    parameters: TriggerParameters<BusinessEventsTriggerOptions>,
    trigger?: Partial<RowOption<TRow>>,
  ): ConnectorTrigger<NoInfer<TRow>>;
  /** Trigger: a user of a model-driven app starts the flow for a row. */
  recordSelected<TRow = Record<string, unknown>, TInput = unknown>(
    parameters: TriggerParameters<RecordSelectedOptions>,
    trigger?: Partial<RowOption<TRow>> & InputOption<TInput>,
  ): SelectionTrigger<NoInfer<{ entity: TRow } & TInput>>;
  /** Trigger: a user starts the flow from a step of a business process flow. */
  flowStepRun<TRow = FlowStepMetadata>(
    parameters?: TriggerParameters<Record<string, never>>,
    trigger?: Partial<RowOption<TRow>> & PollOption,
  ): ConnectorTrigger<NoInfer<TRow>>;
}

export interface ListRecordsOptions {
  /** Whether rows come with all of their OData annotations. */
  'x-ms-odata-metadata-full'?: boolean;
  /** The table's plural name in the Web API, such as `accounts`. */
  entityName: string;
  /** The logical names of the columns to return, with commas between them. A lookup is `_name_value`. */
  $select?: string;
  /**
   * An OData condition, such as `statecode eq 0`. Build it with the `odata` tag, which escapes the values
   * that you put in.
   */
  $filter?: string;
  /** The columns to sort by, such as `createdon desc,name`. */
  $orderby?: string;
  /** Related rows to include, such as `primarycontactid($select=fullname)`. */
  $expand?: string;
  /** A whole query in FetchXML, for joins and aggregates. Text from a caller must be escaped for XML. */
  fetchXml?: string | Html;
  /** The most rows to return. To read past the first page, use the `paginate` option of the call. */
  $top?: number;
  /**
   * Where to go on from, taken from an earlier reply's `\@odata.nextLink`. The `paginate` option does this
   * for you.
   */
  $skiptoken?: string;
  /** The partition to use, for elastic tables only. */
  partitionId?: string;
}

export interface EntityItemList {
  value?: Record<string, unknown>[];
  /** Present when there is a further page. */
  '@odata.nextLink'?: string;
}

// prettier-ignore
export type ListRecordsRows<TRow> = WithRow<EntityItemList, ['value', number], TRow>;

export interface CreateRecordOptions {
  /** Whether rows come with all of their OData annotations. */
  'x-ms-odata-metadata-full'?: boolean;
  /** The table's plural name in the Web API, such as `accounts`. */
  entityName: string;
  /** Columns by logical name. Set a lookup as `'parentcustomerid_account@odata.bind': '/accounts(GUID)'`. */
  body?: unknown;
}

export interface GetItemOptions {
  /** Whether rows come with all of their OData annotations. */
  'x-ms-odata-metadata-full'?: boolean;
  /** The table's plural name in the Web API, such as `accounts`. */
  entityName: string;
  /** The row's GUID. */
  recordId: string;
  /** The logical names of the columns to return, with commas between them. A lookup is `_name_value`. */
  $select?: string;
  /** Related rows to include, such as `primarycontactid($select=fullname)`. */
  $expand?: string;
  /** The partition to use, for elastic tables only. */
  partitionId?: string;
}

export interface UpdateRecordOptions {
  /** Whether rows come with all of their OData annotations. */
  'x-ms-odata-metadata-full'?: boolean;
  /** The table's plural name in the Web API, such as `accounts`. */
  entityName: string;
  /** The row's GUID. */
  recordId: string;
  /** Columns by logical name. Set a lookup as `'parentcustomerid_account@odata.bind': '/accounts(GUID)'`. */
  body?: unknown;
}

export interface DeleteRecordOptions {
  /** The table's plural name in the Web API, such as `accounts`. */
  entityName: string;
  /** The row's GUID. */
  recordId: string;
  /** The partition to use, for elastic tables only. */
  partitionId?: string;
}

export interface UpdateOnlyRecordOptions {
  /** Whether rows come with all of their OData annotations. */
  'x-ms-odata-metadata-full'?: boolean;
  /** The table's plural name in the Web API, such as `accounts`. */
  entityName: string;
  /** The row's GUID. */
  recordId: string;
  /** Columns by logical name. Set a lookup as `'parentcustomerid_account@odata.bind': '/accounts(GUID)'`. */
  body?: unknown;
}

export interface AssociateEntitiesOptions {
  /** The table's plural name in the Web API, such as `accounts`. */
  entityName: string;
  /** The row's GUID. */
  recordId: string;
  /** The relationship's schema name, such as `contact_customer_accounts`. */
  associationEntityRelationship: string;
  /** The other row. */
  body: AssociateEntityRequest;
}

export interface DisassociateEntitiesOptions {
  /** The table's plural name in the Web API, such as `accounts`. */
  entityName: string;
  /** The row's GUID. */
  recordId: string;
  /** The relationship's schema name, such as `contact_customer_accounts`. */
  associationEntityRelationship: string;
  /** The other row's full URL, as in its `\@odata.id`. */
  $id: string;
}

export interface PerformUnboundActionOptions {
  /** The action's unique name, such as `GrantAccess`. */
  actionName: string;
  /** The action's input parameters, by name. */
  body?: unknown;
}

export interface PerformBoundActionOptions {
  /** The table's plural name in the Web API, such as `accounts`. */
  entityName: string;
  /** The action's full name, such as `Microsoft.Dynamics.CRM.SendEmail`. */
  actionName: string;
  /** The row's GUID. */
  recordId: string;
  /** The action's input parameters, by name. */
  body?: unknown;
}

export interface GetEntityFileImageFieldContentOptions {
  /** The table's plural name in the Web API, such as `accounts`. */
  entityName: string;
  /** The row's GUID. */
  recordId: string;
  /** The logical name of the file or image column. */
  fileImageFieldName: string;
  /** `full` reads an image at its full size. Otherwise its thumbnail is read. */
  size?: string;
}

export type GetEntityFileImageFieldContentReply = string | FileContent;

export interface UpdateEntityFileImageFieldContentOptions {
  /** The table's plural name in the Web API, such as `accounts`. */
  entityName: string;
  /** The row's GUID. */
  recordId: string;
  /** The logical name of the file or image column. */
  fileImageFieldName: string;
  /** The bytes to store. */
  body: string | FileContent | Uint8Array;
  /**
   * The name to store with the bytes, including its extension.
   * @default "Untitled"
   */
  'x-ms-file-name': string;
}

export interface ListRecordsWithOrganizationOptions {
  /** Whether rows come with all of their OData annotations. */
  'x-ms-odata-metadata-full'?: boolean;
  /** The environment's URL, such as `https://example.crm.dynamics.com`. */
  organization: string;
  /** Whether the reply includes Purview sensitivity labels. */
  'MSCRM.IncludeMipSensitivityLabel'?: boolean;
  /** The table's plural name in the Web API, such as `accounts`. */
  entityName: string;
  /** The logical names of the columns to return, with commas between them. A lookup is `_name_value`. */
  $select?: string;
  /**
   * An OData condition, such as `statecode eq 0`. Build it with the `odata` tag, which escapes the values
   * that you put in.
   */
  $filter?: string;
  /** The columns to sort by, such as `createdon desc,name`. */
  $orderby?: string;
  /** Related rows to include, such as `primarycontactid($select=fullname)`. */
  $expand?: string;
  /** A whole query in FetchXML, for joins and aggregates. Text from a caller must be escaped for XML. */
  fetchXml?: string | Html;
  /** The most rows to return. To read past the first page, use the `paginate` option of the call. */
  $top?: number;
  /**
   * Where to go on from, taken from an earlier reply's `\@odata.nextLink`. The `paginate` option does this
   * for you.
   */
  $skiptoken?: string;
  /** The partition to use, for elastic tables only. */
  partitionId?: string;
}

export interface ListRecordsWithOrganizationReply {
  value?: Record<string, unknown>[];
  /** Present when there is a further page. */
  '@odata.nextLink'?: string;
}

// prettier-ignore
export type ListRecordsWithOrganizationRows<TRow> = WithRow<ListRecordsWithOrganizationReply, ['value', number], TRow>;

export interface CreateRecordWithOrganizationOptions {
  /** Whether rows come with all of their OData annotations. */
  'x-ms-odata-metadata-full'?: boolean;
  /** The environment's URL, such as `https://example.crm.dynamics.com`. */
  organization: string;
  /** The table's plural name in the Web API, such as `accounts`. */
  entityName: string;
  /** Columns by logical name. Set a lookup as `'parentcustomerid_account@odata.bind': '/accounts(GUID)'`. */
  body?: unknown;
}

export interface GetItemWithOrganizationOptions {
  /** Whether rows come with all of their OData annotations. */
  'x-ms-odata-metadata-full'?: boolean;
  /** The environment's URL, such as `https://example.crm.dynamics.com`. */
  organization: string;
  /** Whether the reply includes Purview sensitivity labels. */
  'MSCRM.IncludeMipSensitivityLabel'?: boolean;
  /** The table's plural name in the Web API, such as `accounts`. */
  entityName: string;
  /** The row's GUID. */
  recordId: string;
  /** The logical names of the columns to return, with commas between them. A lookup is `_name_value`. */
  $select?: string;
  /** Related rows to include, such as `primarycontactid($select=fullname)`. */
  $expand?: string;
  /** The partition to use, for elastic tables only. */
  partitionId?: string;
}

export interface UpdateRecordWithOrganizationOptions {
  /** Whether rows come with all of their OData annotations. */
  'x-ms-odata-metadata-full'?: boolean;
  /** The environment's URL, such as `https://example.crm.dynamics.com`. */
  organization: string;
  /** The table's plural name in the Web API, such as `accounts`. */
  entityName: string;
  /** The row's GUID. */
  recordId: string;
  /** Columns by logical name. Set a lookup as `'parentcustomerid_account@odata.bind': '/accounts(GUID)'`. */
  body?: unknown;
}

export interface DeleteRecordWithOrganizationOptions {
  /** The environment's URL, such as `https://example.crm.dynamics.com`. */
  organization: string;
  /** The table's plural name in the Web API, such as `accounts`. */
  entityName: string;
  /** The row's GUID. */
  recordId: string;
  /** The partition to use, for elastic tables only. */
  partitionId?: string;
}

export interface UpdateOnlyRecordWithOrganizationOptions {
  /** Whether rows come with all of their OData annotations. */
  'x-ms-odata-metadata-full'?: boolean;
  /** The environment's URL, such as `https://example.crm.dynamics.com`. */
  organization: string;
  /** The table's plural name in the Web API, such as `accounts`. */
  entityName: string;
  /** The row's GUID. */
  recordId: string;
  /** Columns by logical name. Set a lookup as `'parentcustomerid_account@odata.bind': '/accounts(GUID)'`. */
  body?: unknown;
}

export interface AssociateEntitiesWithOrganizationOptions {
  /** The environment's URL, such as `https://example.crm.dynamics.com`. */
  organization: string;
  /** The table's plural name in the Web API, such as `accounts`. */
  entityName: string;
  /** The row's GUID. */
  recordId: string;
  /** The relationship's schema name, such as `contact_customer_accounts`. */
  associationEntityRelationship: string;
  /** The other row. */
  body: AssociateEntityRequest;
}

export interface DisassociateEntitiesWithOrganizationOptions {
  /** The environment's URL, such as `https://example.crm.dynamics.com`. */
  organization: string;
  /** The table's plural name in the Web API, such as `accounts`. */
  entityName: string;
  /** The row's GUID. */
  recordId: string;
  /** The relationship's schema name, such as `contact_customer_accounts`. */
  associationEntityRelationship: string;
  /** The other row's full URL, as in its `\@odata.id`. */
  $id: string;
}

export interface PerformUnboundActionWithOrganizationOptions {
  /** The environment's URL, such as `https://example.crm.dynamics.com`. */
  organization: string;
  /** The action's unique name, such as `GrantAccess`. */
  actionName: string;
  /** The action's input parameters, by name. */
  body?: unknown;
}

export interface PerformBoundActionWithOrganizationOptions {
  /** The environment's URL, such as `https://example.crm.dynamics.com`. */
  organization: string;
  /** The table's plural name in the Web API, such as `accounts`. */
  entityName: string;
  /** The action's full name, such as `Microsoft.Dynamics.CRM.SendEmail`. */
  actionName: string;
  /** The row's GUID. */
  recordId: string;
  /** The action's input parameters, by name. */
  body?: unknown;
}

export interface GetEntityFileImageFieldContentWithOrganizationOptions {
  /** The environment's URL, such as `https://example.crm.dynamics.com`. */
  organization: string;
  /** The table's plural name in the Web API, such as `accounts`. */
  entityName: string;
  /** The row's GUID. */
  recordId: string;
  /** The logical name of the file or image column. */
  fileImageFieldName: string;
  /** `full` reads an image at its full size. Otherwise its thumbnail is read. */
  size?: string;
}

export type GetEntityFileImageFieldContentWithOrganizationReply = string | FileContent;

export interface UpdateEntityFileImageFieldContentWithOrganizationOptions {
  /** The environment's URL, such as `https://example.crm.dynamics.com`. */
  organization: string;
  /** The table's plural name in the Web API, such as `accounts`. */
  entityName: string;
  /** The row's GUID. */
  recordId: string;
  /** The logical name of the file or image column. */
  fileImageFieldName: string;
  /** The bytes to store. */
  body: string | FileContent | Uint8Array;
  /**
   * The name to store with the bytes, including its extension.
   * @default "Untitled"
   */
  'x-ms-file-name': string;
}

export interface GetRelevantRowsOptions {
  /** What to look for, and where. */
  body: SearchRequestBody;
}

export interface SearchOutput {
  value?: SearchOutputValueItem[];
  totalrecordcount?: number;
  facets?: Record<string, unknown>;
}

// prettier-ignore
export type GetRelevantRowsRows<TRow> = WithRow<SearchOutput, ['facets'], TRow>;

export interface PredictV2Options {
  /** The model's id. */
  recordId: string;
  /** The model's inputs, which depend on its kind. */
  body?: unknown;
}

export interface PredictOptions {
  /** The model's id. */
  modelId: string;
  /** The model's inputs. */
  body: PredictRequestInput;
}

export interface PredictReply {
  response?: string;
}

export interface PredictByReferenceOptions {
  /** The model's id. */
  recordId: string;
  /** Which row to use, in the form that the model asks for. */
  body?: unknown;
}

export interface AddToFeedbackLoopOptions {
  /** The model's id. */
  recordId: string;
  /** The model's input and its answer. */
  body?: AddToFeedbackLoopBody;
}

export interface OrganizationsDynamicValuesList {
  value?: OrganizationsDynamicValuesListItem[];
}

export interface EntitiesDynamicValuesList {
  value?: EntitiesDynamicValuesListItem[];
}

export interface SubscribeWebhookTriggerOptions {
  /** The table and the changes to watch. */
  body: CallbackRegistrationInput;
}

export interface WebhookNotificationContent {
  schema?: Record<string, unknown>;
  [key: string]: unknown;
}

export interface SubscribeWebhookTriggerWithOrganizationOptions {
  /** The environment's URL, such as `https://example.crm.dynamics.com`. */
  organization: string;
  /** The table and the changes to watch. */
  body: CallbackRegistrationWithOrganizationInput;
}

export interface WebhookNotificationContentWithOrganization {
  schema?: Record<string, unknown>;
  [key: string]: unknown;
}

export interface BusinessEventsTriggerOptions {
  /** The unique name of the catalog that lists the event. */
  catalog: string;
  /** The unique name of the event's category in that catalog. */
  category: string;
  /** The action to watch. */
  body: WhenAnActionIsPerformedSubscriptionRequestInput;
}

export interface WebhookNotificationContentForWhenAnActionIsPerformed {
  schema?: Record<string, unknown>;
  [key: string]: unknown;
}

export interface RecordSelectedOptions {
  /** The table's plural name in the Web API, such as `accounts`. */
  entityName: string;
}

export interface FlowStepMetadata {
  entity?: FlowStepMetadataEntity;
}

export interface AssociateEntityRequest {
  /** The row's full URL, as in the `\@odata.id` of a row that was read. */
  '@odata.id': string;
}

export interface SearchRequestBody {
  /** The words to look for. */
  search: string;
  /** `simple`, or `full` for Lucene syntax. */
  searchtype?: string;
  /** Whether `any` or `all` of the words must match. */
  searchmode?: string;
  /** The most matches to return. */
  top?: number;
  /** An OData condition that matches must meet. Build it with the `odata` tag. */
  filter?: string;
  /** The logical names of the tables to search. */
  entities?: string[];
  /** Sort clauses, such as `createdon desc`. */
  orderby?: string[];
  /** Columns by whose values the matches are counted. */
  facets?: string[];
  /** How many matches to pass over. */
  skip?: number;
  /** Whether to count all matches, in `totalrecordcount`. */
  returntotalrecordcount?: boolean;
}

export interface SearchOutputValueItem {
  '@search.score'?: number;
  '@search.highlights'?: Record<string, unknown>;
  /** The logical name of its table. */
  '@search.entityname'?: string;
  /** The GUID of the matching row. */
  '@search.objectid'?: string;
  '@search.objecttypecode'?: number;
}

export interface PredictRequestInput {
  /** @default "1.0" */
  version?: string;
  request: string;
}

/** The model's input and its answer. */
export interface AddToFeedbackLoopBody {
  predictionInput?: AddToFeedbackLoopBodyPredictionInput;
  inputName?: string;
  predictionOutput?: string;
}

export interface OrganizationsDynamicValuesListItem {
  Url?: string;
  FriendlyName?: string;
}

export interface EntitiesDynamicValuesListItem {
  MetadataId?: string;
  EntitySetName?: string;
  LogicalName?: string;
  DisplayCollectionName?: DisplayCollectionName;
}

export interface CallbackRegistrationInput {
  /** @default 1 */
  version?: number;
  name?: string;
  /**
   * 1 created, 2 deleted, 3 changed, 4 created or changed, 5 created or deleted, 6 changed or deleted, 7 all
   * three.
   */
  message: number;
  /** The table's singular logical name, such as `account`. */
  entityname: string;
  sdkmessagename?: string;
  /**
   * Whose rows count: 1 the user's, 2 their business unit's, 3 also those of the units below it, 4
   * everyone's.
   */
  scope: number;
  /** A change counts only if it sets one of these columns, given with commas between them. */
  filteringattributes?: string;
  /** An OData condition that the row must meet. */
  filterexpression?: string;
  /** A time before which the run does not start. */
  postponeuntil?: string;
  /**
   * Whom the flow's Dataverse calls may act as: 1 the user who made the change, 2 the row's owner, 3 the
   * flow's owner.
   */
  runas?: number;
}

export interface CallbackRegistrationWithOrganizationInput {
  /** @default 1 */
  version?: number;
  name?: string;
  /**
   * 1 created, 2 deleted, 3 changed, 4 created or changed, 5 created or deleted, 6 changed or deleted, 7 all
   * three.
   */
  message: number;
  /** The table's singular logical name, such as `account`. */
  entityname: string;
  sdkmessagename?: string;
  /**
   * Whose rows count: 1 the user's, 2 their business unit's, 3 also those of the units below it, 4
   * everyone's.
   */
  scope: number;
  /** A change counts only if it sets one of these columns, given with commas between them. */
  filteringattributes?: string;
  /** An OData condition that the row must meet. */
  filterexpression?: string;
  /** A time before which the run does not start. */
  postponeuntil?: string;
  /**
   * Whom the flow's Dataverse calls may act as: 1 the user who made the change, 2 the row's owner, 3 the
   * flow's owner.
   */
  runas?: number;
}

export interface WhenAnActionIsPerformedSubscriptionRequestInput {
  /** @default 3 */
  version?: number;
  name?: string;
  /**
   * Whose rows count: 1 the user's, 2 their business unit's, 3 also those of the units below it, 4
   * everyone's.
   * @default 4
   */
  scope?: number;
  /** The logical name of the table that the action is bound to, or `none`. */
  entityname: string;
  /** The action's unique name. */
  sdkmessagename: string;
}

export interface FlowStepMetadataEntity {
  FlowsWorkflowLogId?: string;
  BPFInstanceId?: string;
  BPFInstanceEntityName?: string;
  BPFDefinitionId?: string;
  BPFDefinitionEntityName?: string;
  StepId?: string;
  BPFDefinitionName?: string;
  BPFInstanceName?: string;
  BPFFlowStageLocalizedName?: string;
  BPFFlowStageEntityName?: string;
  BPFFlowStageEntityCollectionName?: string;
  BPFFlowStageEntityRecordId?: string;
  BPFActiveStageId?: string;
  BPFActiveStageEntityName?: string;
  BPFActiveStageLocalizedName?: string;
}

export interface AddToFeedbackLoopBodyPredictionInput {
  /** @default "#Microsoft.Dynamics.CRM.expando" */
  '@odata.type'?: string;
  base64Encoded?: string;
  inputText?: string;
}

export interface DisplayCollectionName {
  UserLocalizedLabel?: UserLocalizedLabel;
}

export interface UserLocalizedLabel {
  Label?: string;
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
