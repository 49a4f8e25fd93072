// Written by `flowgen connector add`. To change it, edit the definition and add that again.
import { connector, type ConnectorTrigger, type Html, type TriggerParameters } from 'power-flowgen';
import definition from './apiDefinition.swagger.json' with { type: 'json' };
import samples from './samples.json' with { type: 'json' };

/** Mail, calendars and contacts, through the Office 365 Outlook connector. */
export const outlook = connector<Outlook>({
  name: 'outlook',
  apiId: 'shared_office365',
  definition,
  samples,
  operations: {
    sendEmailV2: 'SendEmailV2',
    getEmailsV2: 'GetEmailsV2',
    sharedMailboxSendEmailV2: 'SharedMailboxSendEmailV2',
    sendMailWithOptions: 'SendMailWithOptions',
    sendApprovalMail: 'SendApprovalMail',
    replyToV3: 'ReplyToV3',
    forwardEmailV2: 'ForwardEmail_V2',
    draftEmail: 'DraftEmail',
    updateDraftEmail: 'UpdateDraftEmail',
    sendDraftEmail: 'SendDraftEmail',
    getEmailsV3: 'GetEmailsV3',
    getEmailV2: 'GetEmailV2',
    getAttachmentV2: 'GetAttachment_V2',
    exportEmailV2: 'ExportEmail_V2',
    moveV2: 'MoveV2',
    markAsReadV3: 'MarkAsRead_V3',
    flagV2: 'Flag_V2',
    deleteEmailV2: 'DeleteEmail_V2',
    getOutlookCategoryNames: 'GetOutlookCategoryNames',
    assignCategory: 'AssignCategory',
    assignCategoryBulk: 'AssignCategoryBulk',
    setAutomaticRepliesSettingV2: 'SetAutomaticRepliesSetting_V2',
    getMailTipsV2: 'GetMailTips_V2',
    calendarGetTablesV2: 'CalendarGetTables_V2',
    getEventsCalendarViewV3: 'GetEventsCalendarViewV3',
    v4CalendarGetItems: 'V4CalendarGetItems',
    v4CalendarPostItem: 'V4CalendarPostItem',
    v3CalendarGetItem: 'V3CalendarGetItem',
    v4CalendarPatchItem: 'V4CalendarPatchItem',
    calendarDeleteItemV2: 'CalendarDeleteItem_V2',
    respondToEventV2: 'RespondToEvent_V2',
    findMeetingTimesV2: 'FindMeetingTimes_V2',
    getRoomListsV2: 'GetRoomLists_V2',
    getRoomsV2: 'GetRooms_V2',
    getRoomsInRoomListV2: 'GetRoomsInRoomList_V2',
    contactGetTablesV2: 'ContactGetTablesV2',
    contactGetItemsV2: 'ContactGetItems_V2',
    contactPostItemV2: 'ContactPostItem_V2',
    contactGetItemV2: 'ContactGetItem_V2',
    contactPatchItemV2: 'ContactPatchItem_V2',
    contactDeleteItemV2: 'ContactDeleteItem_V2',
    updateMyContactPhoto: 'UpdateMyContactPhoto',
    httpRequest: 'HttpRequest',
    sendEmail: 'SendEmail',
    getEmails: 'GetEmails',
    sharedMailboxSendEmail: 'SharedMailboxSendEmail',
    replyTo: 'ReplyTo',
    replyToV2: 'ReplyToV2',
    forwardEmail: 'ForwardEmail',
    getEmail: 'GetEmail',
    deleteEmail: 'DeleteEmail',
    getAttachment: 'GetAttachment',
    exportEmail: 'ExportEmail',
    move: 'Move',
    markAsRead: 'MarkAsRead',
    markAsReadV2: 'MarkAsRead_V2',
    flag: 'Flag',
    calendarGetTables: 'CalendarGetTables',
    getEventsCalendarViewV2: 'GetEventsCalendarViewV2',
    v3CalendarGetItems: 'V3CalendarGetItems',
    v3CalendarPostItem: 'V3CalendarPostItem',
    v2CalendarPostItem: 'V2CalendarPostItem',
    calendarDeleteItem: 'CalendarDeleteItem',
    onNewEmailV3: 'OnNewEmailV3',
    sharedMailboxOnNewEmailV2: 'SharedMailboxOnNewEmailV2',
    onFlaggedEmailV3: 'OnFlaggedEmailV3',
    onFlaggedEmailV4: 'OnFlaggedEmailV4',
    onNewMentionMeEmailV3: 'OnNewMentionMeEmailV3',
    onUpcomingEventsV3: 'OnUpcomingEventsV3',
    calendarGetOnNewItemsV3: 'CalendarGetOnNewItemsV3',
    calendarGetOnUpdatedItemsV3: 'CalendarGetOnUpdatedItemsV3',
    calendarGetOnChangedItemsV3: 'CalendarGetOnChangedItemsV3',
    onNewEmail: 'OnNewEmail',
    onNewEmailV2: 'OnNewEmailV2',
  },
  triggers: [
    'onNewEmailV3',
    'sharedMailboxOnNewEmailV2',
    'onFlaggedEmailV3',
    'onFlaggedEmailV4',
    'onNewMentionMeEmailV3',
    'onUpcomingEventsV3',
    'calendarGetOnNewItemsV3',
    'calendarGetOnUpdatedItemsV3',
    'calendarGetOnChangedItemsV3',
    'onNewEmail',
    'onNewEmailV2',
  ],
});

export interface Outlook {
  /** Sends a mail from the connection's mailbox. */
  sendEmailV2<TRow = Record<string, unknown>>(
    options: SendEmailV2Options,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Sends a mail from the connection's mailbox. */
  sendEmailV2(options: SendEmailV2Options, call?: CallOptions): Promise<unknown>;
  /**
   * An older form of `getEmailsV3`, whose mails have capitalized members.
   * @deprecated
   */
  getEmailsV2(options?: GetEmailsV2Options, call?: CallOptions): Promise<GetEmailsV2Reply>;
  /** Sends a mail in the name of a shared mailbox to which the connection has access. */
  sharedMailboxSendEmailV2<TRow = Record<string, unknown>>(
    options: SharedMailboxSendEmailV2Options,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Sends a mail in the name of a shared mailbox to which the connection has access. */
  sharedMailboxSendEmailV2(options: SharedMailboxSendEmailV2Options, call?: CallOptions): Promise<unknown>;
  /** Mails a row of buttons, and pauses the run until a recipient presses one. */
  sendMailWithOptions(options: SendMailWithOptionsOptions, call?: CallOptions): Promise<ChosenOption>;
  /** Mails buttons to approve and reject, and pauses the run until a recipient presses one. */
  sendApprovalMail(options: SendApprovalMailOptions, call?: CallOptions): Promise<ChosenOption>;
  /** Answers a mail, to its sender or to everyone on it. */
  replyToV3<TRow = Record<string, unknown>>(
    options: ReplyToV3Options,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Answers a mail, to its sender or to everyone on it. */
  replyToV3(options: ReplyToV3Options, call?: CallOptions): Promise<unknown>;
  /** Passes a mail on to other people, with a note above it. */
  forwardEmailV2<TRow = Record<string, unknown>>(
    options: ForwardEmailV2Options,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Passes a mail on to other people, with a note above it. */
  forwardEmailV2(options: ForwardEmailV2Options, call?: CallOptions): Promise<unknown>;
  /** Saves a mail under Drafts without sending it. */
  draftEmail(options: DraftEmailOptions, call?: CallOptions): Promise<Draft>;
  /** Rewrites a draft that `draftEmail` saved. */
  updateDraftEmail<TRow = Record<string, unknown>>(
    options: UpdateDraftEmailOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Rewrites a draft that `draftEmail` saved. */
  updateDraftEmail(options: UpdateDraftEmailOptions, call?: CallOptions): Promise<unknown>;
  /** Sends off a draft that `draftEmail` saved. */
  sendDraftEmail<TRow = Record<string, unknown>>(
    options: SendDraftEmailOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Sends off a draft that `draftEmail` saved. */
  sendDraftEmail(options: SendDraftEmailOptions, call?: CallOptions): Promise<unknown>;
  /** Lists the mails of a folder. Unless told otherwise, it gives up to ten unread ones from the inbox. */
  getEmailsV3(options?: GetEmailsV3Options, call?: CallOptions): Promise<GetEmailsV3Reply>;
  /** Reads one mail, given its id. */
  getEmailV2(options: GetEmailV2Options, call?: CallOptions): Promise<Mail>;
  /** Downloads one file of a mail, in Base64, with its name and type. */
  getAttachmentV2(options: GetAttachmentV2Options, call?: CallOptions): Promise<GetAttachmentV2Reply>;
  /** Downloads a whole mail as the bytes of an .eml file. */
  exportEmailV2(
    options: ExportEmailV2Options,
    call?: CallOptions,
  ): Promise<ExportEmailV2Reply & { $content: string }>;
  /** Files a mail in another folder. Use the reply's id from then on. */
  moveV2(options: MoveV2Options, call?: CallOptions): Promise<Mail>;
  /** Sets whether a mail counts as read. */
  markAsReadV3<TRow = Record<string, unknown>>(
    options: MarkAsReadV3Options,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Sets whether a mail counts as read. */
  markAsReadV3(options: MarkAsReadV3Options, call?: CallOptions): Promise<unknown>;
  /** Sets, completes or clears a mail's follow-up flag. */
  flagV2<TRow = Record<string, unknown>>(
    options: FlagV2Options,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Sets, completes or clears a mail's follow-up flag. */
  flagV2(options: FlagV2Options, call?: CallOptions): Promise<unknown>;
  /** Removes a mail from its mailbox. */
  deleteEmailV2<TRow = Record<string, unknown>>(
    options: DeleteEmailV2Options,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Removes a mail from its mailbox. */
  deleteEmailV2(options: DeleteEmailV2Options, call?: CallOptions): Promise<unknown>;
  /** Lists the color categories that the mailbox has. */
  getOutlookCategoryNames(
    options?: Record<string, never>,
    call?: CallOptions,
  ): Promise<GetOutlookCategoryNamesReplyItem[]>;
  /** Puts a color category on one mail. */
  assignCategory<TRow = Record<string, unknown>>(
    options: AssignCategoryOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Puts a color category on one mail. */
  assignCategory(options: AssignCategoryOptions, call?: CallOptions): Promise<unknown>;
  /** Puts a color category on several mails, and tells for which that failed. */
  assignCategoryBulk(
    options: AssignCategoryBulkOptions,
    call?: CallOptions,
  ): Promise<AssignCategoryBulkReply>;
  /** Turns the out-of-office message on or off, or schedules it. */
  setAutomaticRepliesSettingV2(
    options?: SetAutomaticRepliesSettingV2Options,
    call?: CallOptions,
  ): Promise<SetAutomaticRepliesSettingV2Reply>;
  /** Tells what a sender should know about some mailboxes, such as who is out of office. */
  getMailTipsV2(options: GetMailTipsV2Options, call?: CallOptions): Promise<GetMailTipsV2Reply>;
  /** Lists the calendars of the connection's owner, with the ids that other methods take. */
  calendarGetTablesV2(options?: Record<string, never>, call?: CallOptions): Promise<CalendarGetTablesV2Reply>;
  /** Lists what is on a calendar between two times, with each occurrence of a series on its own. */
  getEventsCalendarViewV3(
    options: GetEventsCalendarViewV3Options,
    call?: CallOptions,
  ): Promise<GetEventsCalendarViewV3Reply>;
  /** Lists a calendar's events, in which a series counts once. */
  v4CalendarGetItems(options: V4CalendarGetItemsOptions, call?: CallOptions): Promise<CalendarEventList>;
  /** Books an event, and invites its attendees. */
  v4CalendarPostItem(options: V4CalendarPostItemOptions, call?: CallOptions): Promise<CalendarEvent>;
  /** Reads one event, given its id. */
  v3CalendarGetItem(options: V3CalendarGetItemOptions, call?: CallOptions): Promise<CalendarEvent>;
  /** Rewrites an event. Members that are left out may be reset, so give all that should stay. */
  v4CalendarPatchItem(options: V4CalendarPatchItemOptions, call?: CallOptions): Promise<CalendarEvent>;
  /** Takes an event off a calendar. */
  calendarDeleteItemV2<TRow = Record<string, unknown>>(
    options: CalendarDeleteItemV2Options,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Takes an event off a calendar. */
  calendarDeleteItemV2(options: CalendarDeleteItemV2Options, call?: CallOptions): Promise<unknown>;
  /** Accepts or declines an invitation. */
  respondToEventV2<TRow = Record<string, unknown>>(
    options: RespondToEventV2Options,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Accepts or declines an invitation. */
  respondToEventV2(options: RespondToEventV2Options, call?: CallOptions): Promise<unknown>;
  /** Suggests slots in which the attendees are free. */
  findMeetingTimesV2(
    options?: FindMeetingTimesV2Options,
    call?: CallOptions,
  ): Promise<FindMeetingTimesV2Reply>;
  /** Lists the groups, often buildings, into which meeting rooms are sorted. */
  getRoomListsV2(options?: Record<string, never>, call?: CallOptions): Promise<GetRoomListsV2Reply>;
  /** Lists the organization's meeting rooms, with the addresses that book them. */
  getRoomsV2(options?: Record<string, never>, call?: CallOptions): Promise<GetRoomsV2Reply>;
  /** Lists the rooms of one group from `getRoomListsV2`. */
  getRoomsInRoomListV2(
    options: GetRoomsInRoomListV2Options,
    call?: CallOptions,
  ): Promise<GetRoomsInRoomListV2Reply>;
  /** Lists the folders that hold contacts, with the ids that other methods take. */
  contactGetTablesV2(options?: Record<string, never>, call?: CallOptions): Promise<ContactGetTablesV2Reply>;
  /** Lists the people in a folder of contacts. */
  contactGetItemsV2(options: ContactGetItemsV2Options, call?: PageOption): Promise<ContactGetItemsV2Reply>;
  /** Saves a person as a contact. */
  contactPostItemV2(options: ContactPostItemV2Options, call?: CallOptions): Promise<Contact>;
  /** Reads one contact, given its id. */
  contactGetItemV2(options: ContactGetItemV2Options, call?: CallOptions): Promise<Contact>;
  /** Changes what is saved about a contact. */
  contactPatchItemV2(options: ContactPatchItemV2Options, call?: CallOptions): Promise<Contact>;
  /** Removes a person from the contacts. */
  contactDeleteItemV2<TRow = Record<string, unknown>>(
    options: ContactDeleteItemV2Options,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Removes a person from the contacts. */
  contactDeleteItemV2(options: ContactDeleteItemV2Options, call?: CallOptions): Promise<unknown>;
  /** Replaces the picture of a contact. */
  updateMyContactPhoto<TRow = Record<string, unknown>>(
    options: UpdateMyContactPhotoOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Replaces the picture of a contact. */
  updateMyContactPhoto(options: UpdateMyContactPhotoOptions, call?: CallOptions): Promise<unknown>;
  /** Calls the mail and calendar part of Microsoft Graph directly, for what no other method covers. */
  httpRequest<TRow = Record<string, unknown>>(
    options: HttpRequestOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Calls the mail and calendar part of Microsoft Graph directly, for what no other method covers. */
  httpRequest(options: HttpRequestOptions, call?: CallOptions): Promise<unknown>;
  /**
   * The older form of `sendEmailV2`. Its body is never encoded, even with `IsHtml`.
   * @deprecated
   */
  sendEmail<TRow = Record<string, unknown>>(
    options: SendEmailOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /**
   * The older form of `sendEmailV2`. Its body is never encoded, even with `IsHtml`.
   * @deprecated
   */
  sendEmail(options: SendEmailOptions, call?: CallOptions): Promise<unknown>;
  /**
   * An older form of `getEmailsV3`, whose mails have capitalized members.
   * @deprecated
   */
  getEmails(options?: GetEmailsOptions, call?: CallOptions): Promise<OldestMail[]>;
  /**
   * The older form of `sharedMailboxSendEmailV2`. Its body is never encoded, even with `IsHtml`.
   * @deprecated
   */
  sharedMailboxSendEmail<TRow = Record<string, unknown>>(
    options: SharedMailboxSendEmailOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /**
   * The older form of `sharedMailboxSendEmailV2`. Its body is never encoded, even with `IsHtml`.
   * @deprecated
   */
  sharedMailboxSendEmail(options: SharedMailboxSendEmailOptions, call?: CallOptions): Promise<unknown>;
  /**
   * An older form of `replyToV3`.
   * @deprecated
   */
  replyTo<TRow = Record<string, unknown>>(
    options: ReplyToOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /**
   * An older form of `replyToV3`.
   * @deprecated
   */
  replyTo(options: ReplyToOptions, call?: CallOptions): Promise<unknown>;
  /**
   * An older form of `replyToV3`.
   * @deprecated
   */
  replyToV2<TRow = Record<string, unknown>>(
    options: ReplyToV2Options,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /**
   * An older form of `replyToV3`.
   * @deprecated
   */
  replyToV2(options: ReplyToV2Options, call?: CallOptions): Promise<unknown>;
  /**
   * The older form of `forwardEmailV2`.
   * @deprecated
   */
  forwardEmail<TRow = Record<string, unknown>>(
    options: ForwardEmailOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /**
   * The older form of `forwardEmailV2`.
   * @deprecated
   */
  forwardEmail(options: ForwardEmailOptions, call?: CallOptions): Promise<unknown>;
  /**
   * The older form of `getEmailV2`, whose reply has capitalized members.
   * @deprecated
   */
  getEmail(options: GetEmailOptions, call?: CallOptions): Promise<OlderMail>;
  /**
   * The older form of `deleteEmailV2`.
   * @deprecated
   */
  deleteEmail<TRow = Record<string, unknown>>(
    options: DeleteEmailOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /**
   * The older form of `deleteEmailV2`.
   * @deprecated
   */
  deleteEmail(options: DeleteEmailOptions, call?: CallOptions): Promise<unknown>;
  /**
   * The older form of `getAttachmentV2`, whose reply is the bytes alone.
   * @deprecated
   */
  getAttachment(
    options: GetAttachmentOptions,
    call?: CallOptions,
  ): Promise<GetAttachmentReply & { $content: string }>;
  /**
   * The older form of `exportEmailV2`.
   * @deprecated
   */
  exportEmail(
    options: ExportEmailOptions,
    call?: CallOptions,
  ): Promise<ExportEmailReply & { $content: string }>;
  /**
   * The older form of `moveV2`.
   * @deprecated
   */
  move(options: MoveOptions, call?: CallOptions): Promise<OldestMail>;
  /**
   * An older form of `markAsReadV3`.
   * @deprecated
   */
  markAsRead<TRow = Record<string, unknown>>(
    options: MarkAsReadOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /**
   * An older form of `markAsReadV3`.
   * @deprecated
   */
  markAsRead(options: MarkAsReadOptions, call?: CallOptions): Promise<unknown>;
  /**
   * An older form of `markAsReadV3`.
   * @deprecated
   */
  markAsReadV2<TRow = Record<string, unknown>>(
    options: MarkAsReadV2Options,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /**
   * An older form of `markAsReadV3`.
   * @deprecated
   */
  markAsReadV2(options: MarkAsReadV2Options, call?: CallOptions): Promise<unknown>;
  /**
   * The older form of `flagV2`.
   * @deprecated
   */
  flag<TRow = Record<string, unknown>>(
    options: FlagOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /**
   * The older form of `flagV2`.
   * @deprecated
   */
  flag(options: FlagOptions, call?: CallOptions): Promise<unknown>;
  /**
   * The older form of `calendarGetTablesV2`.
   * @deprecated
   */
  calendarGetTables<TRow = Record<string, unknown>>(
    options: Record<string, never>,
    call: CallOptions & RowOption<TRow>,
  ): Promise<CalendarGetTablesRows<TRow>>;
  /**
   * The older form of `calendarGetTablesV2`.
   * @deprecated
   */
  calendarGetTables(options?: Record<string, never>, call?: CallOptions): Promise<CalendarGetTablesReply>;
  /**
   * The older form of `getEventsCalendarViewV3`.
   * @deprecated
   */
  getEventsCalendarViewV2(
    options: GetEventsCalendarViewV2Options,
    call?: CallOptions,
  ): Promise<GetEventsCalendarViewV2Reply>;
  /**
   * The older form of `v4CalendarGetItems`.
   * @deprecated
   */
  v3CalendarGetItems(
    options: V3CalendarGetItemsOptions,
    call?: CallOptions,
  ): Promise<V3CalendarGetItemsReply>;
  /**
   * An older form of `v4CalendarPostItem`.
   * @deprecated
   */
  v3CalendarPostItem(options: V3CalendarPostItemOptions, call?: CallOptions): Promise<OlderCalendarEvent>;
  /**
   * An older form of `v4CalendarPostItem`.
   * @deprecated
   */
  v2CalendarPostItem(options: V2CalendarPostItemOptions, call?: CallOptions): Promise<OlderCalendarEvent>;
  /**
   * The older form of `calendarDeleteItemV2`.
   * @deprecated
   */
  calendarDeleteItem<TRow = Record<string, unknown>>(
    options: CalendarDeleteItemOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /**
   * The older form of `calendarDeleteItemV2`.
   * @deprecated
   */
  calendarDeleteItem(options: CalendarDeleteItemOptions, call?: CallOptions): Promise<unknown>;
  /** Starts a flow for each mail that reaches a folder and passes the filters. */
  onNewEmailV3<TRow = Mail>(
    parameters?: TriggerParameters<OnNewEmailV3Options>,
    trigger?: Partial<RowOption<TRow>>,
  ): ConnectorTrigger<NoInfer<TRow>>;
  /** Starts a flow for each mail that reaches a shared mailbox and passes the filters. */
  sharedMailboxOnNewEmailV2<TRow = Mail>(
    parameters: TriggerParameters<SharedMailboxOnNewEmailV2Options>,
    trigger?: Partial<RowOption<TRow>> & PollOption,
  ): ConnectorTrigger<NoInfer<TRow>>;
  /** Starts a flow for each mail that is given a follow-up flag. */
  onFlaggedEmailV3<TRow = Mail>(
    parameters?: TriggerParameters<OnFlaggedEmailV3Options>,
    trigger?: Partial<RowOption<TRow>>,
  ): ConnectorTrigger<NoInfer<TRow>>;
  /** Starts a flow for each mail that is given a follow-up flag. */
  onFlaggedEmailV4<TRow = Mail>(
    parameters?: TriggerParameters<OnFlaggedEmailV4Options>,
    trigger?: Partial<RowOption<TRow>>,
  ): ConnectorTrigger<NoInfer<TRow>>;
  /** Starts a flow for each mail that mentions the connection's owner. */
  onNewMentionMeEmailV3<TRow = Mail>(
    parameters?: TriggerParameters<OnNewMentionMeEmailV3Options>,
    trigger?: Partial<RowOption<TRow>>,
  ): ConnectorTrigger<NoInfer<TRow>>;
  /** Starts a flow shortly before each event of a calendar begins. */
  onUpcomingEventsV3<TRow = CalendarEvent>(
    parameters: TriggerParameters<OnUpcomingEventsV3Options>,
    trigger?: Partial<RowOption<TRow>> & PollOption,
  ): ConnectorTrigger<NoInfer<TRow>>;
  /** Starts a flow for each event that is added to a calendar. */
  calendarGetOnNewItemsV3<TRow = CalendarEvent>(
    parameters: TriggerParameters<CalendarGetOnNewItemsV3Options>,
    trigger?: Partial<RowOption<TRow>> & PollOption,
  ): ConnectorTrigger<NoInfer<TRow>>;
  /** Starts a flow for each event of a calendar that is edited. */
  calendarGetOnUpdatedItemsV3<TRow = CalendarEvent>(
    parameters: TriggerParameters<CalendarGetOnUpdatedItemsV3Options>,
    trigger?: Partial<RowOption<TRow>> & PollOption,
  ): ConnectorTrigger<NoInfer<TRow>>;
  /** Starts a flow for every change to a calendar. `ActionType` tells which kind it was. */
  calendarGetOnChangedItemsV3<TRow = ChangedCalendarEvent>(
    parameters: TriggerParameters<CalendarGetOnChangedItemsV3Options>,
    trigger?: Partial<RowOption<TRow>>,
  ): ConnectorTrigger<NoInfer<TRow>>;
  /**
   * An older form of `onNewEmailV3`.
   * @deprecated
   */
  onNewEmail<TRow = OlderMail>(
    parameters?: TriggerParameters<OnNewEmailOptions>,
    trigger?: Partial<RowOption<TRow>>,
  ): ConnectorTrigger<NoInfer<TRow>>;
  /**
   * An older form of `onNewEmailV3`.
   * @deprecated
   */
  onNewEmailV2<TRow = Mail>(
    parameters?: TriggerParameters<OnNewEmailV2Options>,
    trigger?: Partial<RowOption<TRow>> & PollOption,
  ): ConnectorTrigger<NoInfer<TRow>>;
}

export interface SendEmailV2Options {
  body: SendEmailV2Body;
}

export interface GetEmailsV2Options {
  /**
   * A folder's path, such as `Inbox/Invoices`, or its id.
   * @default "Inbox"
   */
  folderPath?: string;
  /** Keeps mails sent to one of these addresses, separated by semicolons. */
  to?: string;
  /** Keeps mails copied to one of these addresses, separated by semicolons. */
  cc?: string;
  /** Keeps mails sent or copied to one of these addresses, separated by semicolons. */
  toOrCc?: string;
  /** Keeps mails from one of these addresses, separated by semicolons. */
  from?: string;
  /** @default "Any" */
  importance?: 'Any' | 'Low' | 'Normal' | 'High';
  /**
   * With `true`, mails that carry no file are left out.
   * @default false
   */
  fetchOnlyWithAttachment?: boolean;
  /** Keeps mails whose subject holds this text. */
  subjectFilter?: string;
  /** @default true */
  fetchOnlyUnread?: boolean;
  /**
   * With `true`, each attachment comes with its bytes.
   * @default false
   */
  includeAttachments?: boolean;
  /** A search as typed in Outlook, such as `subject:invoice`. */
  searchQuery?: string;
  /**
   * The most items to give.
   * @default 10
   */
  top?: number;
}

export interface GetEmailsV2Reply {
  value?: OlderMail[];
}

export interface SharedMailboxSendEmailV2Options {
  body: SharedMailboxSendEmailV2Body;
}

export interface SendMailWithOptionsOptions {
  body: SendMailWithOptionsBody;
}

export interface ChosenOption {
  /** The words on the button that was pressed. */
  SelectedOption?: string;
  UserEmailAddress?: string;
  UserTenantId?: string;
  UserId?: string;
}

export interface SendApprovalMailOptions {
  body: SendApprovalMailBody;
}

export interface ReplyToV3Options {
  messageId: string;
  body?: ReplyToV3Body;
  /** A shared mailbox to work in, in place of the connection's own. */
  mailboxAddress?: string;
}

export interface ForwardEmailV2Options {
  message_id: string;
  /** A shared mailbox to work in, in place of the connection's own. */
  mailboxAddress?: string;
  body: Forwarding;
  /** Whether the reply should name sensitivity labels. */
  extractSensitivityLabel?: boolean;
  fetchSensitivityLabelMetadata?: boolean;
}

export interface DraftEmailOptions {
  body: NewDraftInput;
  /** The mail that the draft answers or forwards, if any. */
  messageId?: string;
  draftType?: string;
  comment?: string;
}

export interface Draft {
  InternetMessageId?: string;
  /** The first lines, as plain text. */
  BodyPreview?: string;
  Id?: string;
  ConversationId?: string;
  HasAttachments?: boolean;
  IsRead?: boolean;
  CreatedDateTime?: string;
  ReceivedDateTime?: string;
  LastModifiedDateTime?: string;
  Attachments?: DraftAttachmentsItem[];
  ToRecipients?: DraftRecipient[];
  CcRecipients?: DraftRecipient[];
  BccRecipients?: DraftRecipient[];
  ReplyTo?: DraftRecipient[];
  Subject?: string;
  Body?: DraftBody;
  From?: DraftRecipient;
  Importance?: 'Low' | 'Normal' | 'High';
  InternetMessageHeaders?: DraftInternetMessageHeadersItem[];
}

export interface UpdateDraftEmailOptions {
  body: NewDraftInput;
  messageId: string;
}

export interface SendDraftEmailOptions {
  messageId: string;
}

export interface GetEmailsV3Options {
  /**
   * A folder's path, such as `Inbox/Invoices`, or its id.
   * @default "Inbox"
   */
  folderPath?: string;
  /** Keeps mails sent to one of these addresses, separated by semicolons. */
  to?: string;
  /** Keeps mails copied to one of these addresses, separated by semicolons. */
  cc?: string;
  /** Keeps mails sent or copied to one of these addresses, separated by semicolons. */
  toOrCc?: string;
  /** Keeps mails from one of these addresses, separated by semicolons. */
  from?: string;
  /** @default "Any" */
  importance?: 'Any' | 'Low' | 'Normal' | 'High';
  /**
   * With `true`, mails that carry no file are left out.
   * @default false
   */
  fetchOnlyWithAttachment?: boolean;
  /** Keeps mails whose subject holds this text. */
  subjectFilter?: string;
  /** @default true */
  fetchOnlyUnread?: boolean;
  /** A shared mailbox to work in, in place of the connection's own. */
  mailboxAddress?: string;
  /**
   * With `true`, each attachment comes with its bytes.
   * @default false
   */
  includeAttachments?: boolean;
  /** A search as typed in Outlook, such as `subject:invoice`. */
  searchQuery?: string;
  /**
   * The most items to give.
   * @default 10
   */
  top?: number;
}

export interface GetEmailsV3Reply {
  value?: Mail[];
}

export interface GetEmailV2Options {
  messageId: string;
  /** A shared mailbox to work in, in place of the connection's own. */
  mailboxAddress?: string;
  /**
   * With `true`, each attachment comes with its bytes.
   * @default false
   */
  includeAttachments?: boolean;
  internetMessageId?: string;
  /** Whether the reply should name sensitivity labels. */
  extractSensitivityLabel?: boolean;
  fetchSensitivityLabelMetadata?: boolean;
}

export interface Mail {
  from?: string;
  /** Addresses, separated by semicolons. */
  toRecipients?: string;
  /** Addresses, separated by semicolons. */
  ccRecipients?: string;
  /** Addresses, separated by semicolons. */
  bccRecipients?: string;
  replyTo?: string;
  subject?: string;
  body?: string;
  importance?: 'low' | 'normal' | 'high';
  /** The first lines, as plain text. */
  bodyPreview?: string;
  hasAttachments?: boolean;
  id?: string;
  internetMessageId?: string;
  conversationId?: string;
  receivedDateTime?: string;
  isRead?: boolean;
  attachments?: MailAttachment[];
  isHtml?: boolean;
  sensitivityLabelInfo?: SensitivityLabel[];
}

export interface GetAttachmentV2Options {
  messageId: string;
  attachmentId: string;
  /** A shared mailbox to work in, in place of the connection's own. */
  mailboxAddress?: string;
  /** Whether the reply should name sensitivity labels. */
  extractSensitivityLabel?: boolean;
  fetchSensitivityLabelMetadata?: boolean;
}

export interface GetAttachmentV2Reply {
  id?: string;
  name?: string;
  contentType?: string;
  size?: number;
  /** The file's content, in Base64. */
  contentBytes?: string;
  isInline?: boolean;
  lastModifiedDateTime?: string;
  contentId?: string;
  sensitivityLabelInfo?: SensitivityLabel[];
}

export interface ExportEmailV2Options {
  messageId: string;
  /** A shared mailbox to work in, in place of the connection's own. */
  mailboxAddress?: string;
}

export type ExportEmailV2Reply = string | FileContent;

export interface MoveV2Options {
  messageId: string;
  /** A folder's path, such as `Inbox/Invoices`, or its id. */
  folderPath: string;
  /** A shared mailbox to work in, in place of the connection's own. */
  mailboxAddress?: string;
}

export interface MarkAsReadV3Options {
  messageId: string;
  /** A shared mailbox to work in, in place of the connection's own. */
  mailboxAddress?: string;
  body?: MarkAsReadV3Body;
}

export interface FlagV2Options {
  messageId: string;
  /** A shared mailbox to work in, in place of the connection's own. */
  mailboxAddress?: string;
  body?: FlagV2Body;
}

export interface DeleteEmailV2Options {
  messageId: string;
  /** A shared mailbox to work in, in place of the connection's own. */
  mailboxAddress?: string;
}

export interface GetOutlookCategoryNamesReplyItem {
  id?: string;
  displayName?: string;
}

export interface AssignCategoryOptions {
  messageId: string;
  category: string;
}

export interface AssignCategoryBulkOptions {
  body: string[];
  categoryName: string;
}

export interface AssignCategoryBulkReply {
  successCount?: number;
  failures?: AssignCategoryBulkReplyFailuresItem[];
}

export interface SetAutomaticRepliesSettingV2Options {
  body?: SetAutomaticRepliesSettingV2Body;
}

export interface SetAutomaticRepliesSettingV2Reply {
  automaticRepliesSetting?: AutomaticReplies;
}

export interface GetMailTipsV2Options {
  body: GetMailTipsV2Body;
}

export interface GetMailTipsV2Reply {
  value?: MailTips[];
}

export interface CalendarGetTablesV2Reply {
  value?: CalendarGetTablesV2ReplyValueItem[];
}

export interface GetEventsCalendarViewV3Options {
  /** An `id` from `calendarGetTablesV2`. */
  calendarId: string;
  /** Where the period begins, in ISO 8601 and UTC. */
  startDateTimeUtc: string;
  /** Where the period ends, in ISO 8601 and UTC. */
  endDateTimeUtc: string;
  /** An OData condition. Build it with the `odata` tag. */
  $filter?: string;
  /** A member to sort by, followed by `asc` or `desc`. */
  $orderby?: string;
  /** The most items to give. */
  $top?: number;
  /** How many items to pass over first. */
  $skip?: number;
  search?: string;
}

export interface GetEventsCalendarViewV3Reply {
  value?: CalendarEvent[];
}

export interface V4CalendarGetItemsOptions {
  /** An `id` from `calendarGetTablesV2`. */
  table: string;
  /** An OData condition. Build it with the `odata` tag. */
  $filter?: string;
  /** A member to sort by, followed by `asc` or `desc`. */
  $orderby?: string;
  /** The most items to give. */
  $top?: number;
  /** How many items to pass over first. */
  $skip?: number;
}

export interface CalendarEventList {
  value?: CalendarEvent[];
}

export interface V4CalendarPostItemOptions {
  /** An `id` from `calendarGetTablesV2`. */
  table: string;
  body: NewCalendarEventInput;
}

export interface CalendarEvent {
  subject?: string;
  /** Has no offset. The member that ends in `WithTimeZone` has one. */
  start?: string;
  /** Has no offset. The member that ends in `WithTimeZone` has one. */
  end?: string;
  startWithTimeZone?: string;
  endWithTimeZone?: string;
  body?: string;
  isHtml?: boolean;
  responseType?: 'none' | 'organizer' | 'tentativelyAccepted' | 'accepted' | 'declined' | 'notResponded';
  responseTime?: string;
  id?: string;
  createdDateTime?: string;
  lastModifiedDateTime?: string;
  organizer?: string;
  timeZone?: string;
  seriesMasterId?: string;
  iCalUId?: string;
  categories?: string[];
  webLink?: string;
  /** Addresses, separated by semicolons. */
  requiredAttendees?: string;
  /** Addresses, separated by semicolons. */
  optionalAttendees?: string;
  /** Addresses, separated by semicolons. */
  resourceAttendees?: string;
  location?: string;
  importance?: 'low' | 'normal' | 'high';
  isAllDay?: boolean;
  recurrence?: 'none' | 'daily' | 'weekly' | 'monthly' | 'yearly';
  recurrenceEnd?: string;
  numberOfOccurences?: number;
  reminderMinutesBeforeStart?: number;
  isReminderOn?: boolean;
  showAs?: 'free' | 'tentative' | 'busy' | 'oof' | 'workingElsewhere' | 'unknown';
  responseRequested?: boolean;
  sensitivity?: 'normal' | 'personal' | 'private' | 'confidential';
}

export interface V3CalendarGetItemOptions {
  /** An `id` from `calendarGetTablesV2`. */
  table: string;
  id: string;
}

export interface V4CalendarPatchItemOptions {
  /** An `id` from `calendarGetTablesV2`. */
  table: string;
  id: string;
  body: NewCalendarEventInput;
}

export interface CalendarDeleteItemV2Options {
  /** An `id` from `calendarGetTablesV2`. */
  calendar: string;
  event: string;
}

export interface RespondToEventV2Options {
  event_id: string;
  response: 'accept' | 'tentativelyAccept' | 'decline';
  body?: RespondToEventV2Body;
}

export interface FindMeetingTimesV2Options {
  body?: FindMeetingTimesV2Body;
}

export interface FindMeetingTimesV2Reply {
  emptySuggestionsReason?: string;
  meetingTimeSuggestions?: FindMeetingTimesV2ReplyMeetingTimeSuggestionsItem[];
}

export interface GetRoomListsV2Reply {
  value?: GetRoomListsV2ReplyValueItem[];
}

export interface GetRoomsV2Reply {
  value?: GetRoomsV2ReplyValueItem[];
}

export interface GetRoomsInRoomListV2Options {
  /** An `address` from `getRoomListsV2`. */
  room_list: string;
}

export interface GetRoomsInRoomListV2Reply {
  value?: GetRoomsInRoomListV2ReplyValueItem[];
}

export interface ContactGetTablesV2Reply {
  value?: ContactGetTablesV2ReplyValueItem[];
}

export interface ContactGetItemsV2Options {
  /** An `id` from `contactGetTablesV2`. */
  folder: string;
  /** An OData condition. Build it with the `odata` tag. */
  $filter?: string;
  /** A member to sort by, followed by `asc` or `desc`. */
  $orderby?: string;
  /** The most items to give. */
  $top?: number;
  /** How many items to pass over first. */
  $skip?: number;
}

export interface ContactGetItemsV2Reply {
  value?: Contact[];
}

export interface ContactPostItemV2Options {
  /** An `id` from `contactGetTablesV2`. */
  folder: string;
  body: NewContact;
}

export interface Contact {
  id?: string;
  parentFolderId?: string;
  birthday?: string;
  fileAs?: string;
  displayName?: string;
  givenName?: string;
  initials?: string;
  middleName?: string;
  nickName?: string;
  surname?: string;
  title?: string;
  generation?: string;
  emailAddresses?: NamedAddress[];
  imAddresses?: string[];
  jobTitle?: string;
  companyName?: string;
  department?: string;
  officeLocation?: string;
  profession?: string;
  businessHomePage?: string;
  assistantName?: string;
  manager?: string;
  homePhones?: string[];
  businessPhones?: string[];
  mobilePhone?: string;
  homeAddress?: PostalAddress;
  businessAddress?: PostalAddress;
  otherAddress?: PostalAddress;
  yomiCompanyName?: string;
  yomiGivenName?: string;
  yomiSurname?: string;
  categories?: string[];
  changeKey?: string;
  createdDateTime?: string;
  lastModifiedDateTime?: string;
}

export interface ContactGetItemV2Options {
  /** An `id` from `contactGetTablesV2`. */
  folder: string;
  id: string;
}

export interface ContactPatchItemV2Options {
  /** An `id` from `contactGetTablesV2`. */
  folder: string;
  id: string;
  body: NewContact;
}

export interface ContactDeleteItemV2Options {
  /** An `id` from `contactGetTablesV2`. */
  folder: string;
  id: string;
}

export interface UpdateMyContactPhotoOptions {
  /** An `id` from `contactGetTablesV2`. */
  folder: string;
  id: string;
  body: string | FileContent | Uint8Array;
}

export interface HttpRequestOptions {
  /** The Graph address to call, such as `https://graph.microsoft.com/v1.0/me`. */
  Uri: string;
  /** @default "GET" */
  Method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  body?: string | FileContent | Uint8Array;
  /** @default "application/json" */
  ContentType?: string;
  /** One more header, written as `Name: value`. So are the four that follow. */
  CustomHeader1?: string;
  CustomHeader2?: string;
  CustomHeader3?: string;
  CustomHeader4?: string;
  CustomHeader5?: string;
}

export interface SendEmailOptions {
  body: SendEmailBody;
}

export interface GetEmailsOptions {
  /**
   * A folder's path, such as `Inbox/Invoices`, or its id.
   * @default "Inbox"
   */
  folderPath?: string;
  /** @default true */
  fetchOnlyUnread?: boolean;
  /**
   * With `true`, each attachment comes with its bytes.
   * @default false
   */
  includeAttachments?: boolean;
  /** A search as typed in Outlook, such as `subject:invoice`. */
  searchQuery?: string;
  /**
   * The most items to give.
   * @default 10
   */
  top?: number;
}

export interface OldestMail {
  Importance?: 'Low' | 'Normal' | 'High';
  From?: string;
  /** Addresses, separated by semicolons. */
  To?: string;
  /** Addresses, separated by semicolons. */
  Cc?: string;
  /** Addresses, separated by semicolons. */
  Bcc?: string;
  /** Addresses, separated by semicolons. */
  ReplyTo?: string;
  Subject?: string;
  Body?: string;
  /** The first lines, as plain text. */
  BodyPreview?: string;
  HasAttachment?: boolean;
  Id?: string;
  InternetMessageId?: string;
  ConversationId?: string;
  DateTimeReceived?: string;
  IsRead?: boolean;
  Attachments?: OlderMailAttachment[];
  IsHtml?: boolean;
}

export interface SharedMailboxSendEmailOptions {
  body: SharedMailboxSendEmailBody;
}

export interface ReplyToOptions {
  messageId: string;
  comment: string;
  /** @default false */
  replyAll?: boolean;
}

export interface ReplyToV2Options {
  messageId: string;
  body?: ReplyToV2Body;
  /** A shared mailbox to work in, in place of the connection's own. */
  mailboxAddress?: string;
}

export interface ForwardEmailOptions {
  message_id: string;
  body: Forwarding;
}

export interface GetEmailOptions {
  messageId: string;
  /** A shared mailbox to work in, in place of the connection's own. */
  mailboxAddress?: string;
  /**
   * With `true`, each attachment comes with its bytes.
   * @default false
   */
  includeAttachments?: boolean;
  internetMessageId?: string;
}

export interface OlderMail {
  From?: string;
  /** Addresses, separated by semicolons. */
  To?: string;
  /** Addresses, separated by semicolons. */
  Cc?: string;
  /** Addresses, separated by semicolons. */
  Bcc?: string;
  /** Addresses, separated by semicolons. */
  ReplyTo?: string;
  Subject?: string;
  Body?: string;
  Importance?: number;
  /** The first lines, as plain text. */
  BodyPreview?: string;
  HasAttachment?: boolean;
  Id?: string;
  InternetMessageId?: string;
  ConversationId?: string;
  DateTimeReceived?: string;
  IsRead?: boolean;
  Attachments?: OlderMailAttachment[];
  IsHtml?: boolean;
}

export interface DeleteEmailOptions {
  messageId: string;
}

export interface GetAttachmentOptions {
  messageId: string;
  attachmentId: string;
}

export type GetAttachmentReply = string | FileContent;

export interface ExportEmailOptions {
  messageId: string;
}

export type ExportEmailReply = string | FileContent;

export interface MoveOptions {
  messageId: string;
  /** A folder's path, such as `Inbox/Invoices`, or its id. */
  folderPath: string;
}

export interface MarkAsReadOptions {
  messageId: string;
}

export interface MarkAsReadV2Options {
  messageId: string;
  /** A shared mailbox to work in, in place of the connection's own. */
  mailboxAddress?: string;
  body?: MarkAsReadV2Body;
}

export interface FlagOptions {
  messageId: string;
}

export interface CalendarGetTablesReply {
  value?: CalendarGetTablesReplyValueItem[];
}

// prettier-ignore
export type CalendarGetTablesRows<TRow> = WithRow<CalendarGetTablesReply, ['value', number, 'DynamicProperties'], TRow>;

export interface GetEventsCalendarViewV2Options {
  /** An `id` from `calendarGetTablesV2`. */
  calendarId: string;
  startDateTimeOffset: string;
  endDateTimeOffset: string;
  /** An OData condition. Build it with the `odata` tag. */
  $filter?: string;
  /** A member to sort by, followed by `asc` or `desc`. */
  $orderby?: string;
  /** The most items to give. */
  $top?: number;
  /** How many items to pass over first. */
  $skip?: number;
  search?: string;
}

export interface GetEventsCalendarViewV2Reply {
  value?: OlderCalendarEvent[];
}

export interface V3CalendarGetItemsOptions {
  /** An `id` from `calendarGetTablesV2`. */
  table: string;
  /** An OData condition. Build it with the `odata` tag. */
  $filter?: string;
  /** A member to sort by, followed by `asc` or `desc`. */
  $orderby?: string;
  /** The most items to give. */
  $top?: number;
  /** How many items to pass over first. */
  $skip?: number;
}

export interface V3CalendarGetItemsReply {
  value?: V3CalendarGetItemsReplyValueItem[];
}

export interface V3CalendarPostItemOptions {
  /** An `id` from `calendarGetTablesV2`. */
  table: string;
  body: V3CalendarPostItemBody;
}

export interface OlderCalendarEvent {
  Importance?: 'Low' | 'Normal' | 'High';
  ResponseType?: 'None' | 'Organizer' | 'TentativelyAccepted' | 'Accepted' | 'Declined' | 'NotResponded';
  Recurrence?: 'None' | 'Daily' | 'Weekly' | 'Monthly' | 'Yearly';
  ShowAs?: 'Free' | 'Tentative' | 'Busy' | 'Oof' | 'WorkingElsewhere' | 'Unknown';
  Subject?: string;
  Start?: string;
  End?: string;
  ResponseTime?: string;
  ICalUId?: string;
  Id?: string;
  DateTimeCreated?: string;
  DateTimeLastModified?: string;
  Organizer?: string;
  TimeZone?: string;
  SeriesMasterId?: string;
  Categories?: string[];
  WebLink?: string;
  /** Addresses, separated by semicolons. */
  RequiredAttendees?: string;
  /** Addresses, separated by semicolons. */
  OptionalAttendees?: string;
  /** Addresses, separated by semicolons. */
  ResourceAttendees?: string;
  Body?: string;
  IsHtml?: boolean;
  Location?: string;
  IsAllDay?: boolean;
  RecurrenceEnd?: string;
  NumberOfOccurrences?: number;
  Reminder?: number;
  ResponseRequested?: boolean;
}

export interface V2CalendarPostItemOptions {
  /** An `id` from `calendarGetTablesV2`. */
  table: string;
  body: V2CalendarPostItemBody;
}

export interface CalendarDeleteItemOptions {
  /** An `id` from `calendarGetTablesV2`. */
  table: string;
  id: string;
}

export interface OnNewEmailV3Options {
  /**
   * A folder's path, such as `Inbox/Invoices`, or its id.
   * @default "Inbox"
   */
  folderPath?: string;
  /** Keeps mails sent to one of these addresses, separated by semicolons. */
  to?: string;
  /** Keeps mails copied to one of these addresses, separated by semicolons. */
  cc?: string;
  /** Keeps mails sent or copied to one of these addresses, separated by semicolons. */
  toOrCc?: string;
  /** Keeps mails from one of these addresses, separated by semicolons. */
  from?: string;
  /** @default "Any" */
  importance?: 'Any' | 'Low' | 'Normal' | 'High';
  /**
   * With `true`, mails that carry no file are left out.
   * @default false
   */
  fetchOnlyWithAttachment?: boolean;
  /**
   * With `true`, each attachment comes with its bytes.
   * @default false
   */
  includeAttachments?: boolean;
  /** Keeps mails whose subject holds this text. */
  subjectFilter?: string;
}

export interface SharedMailboxOnNewEmailV2Options {
  /** A shared mailbox to work in, in place of the connection's own. */
  mailboxAddress: string;
  /**
   * A folder's path, such as `Inbox/Invoices`, or its id.
   * @default "Inbox"
   */
  folderId?: string;
  /** Keeps mails sent to one of these addresses, separated by semicolons. */
  to?: string;
  /** Keeps mails copied to one of these addresses, separated by semicolons. */
  cc?: string;
  /** Keeps mails sent or copied to one of these addresses, separated by semicolons. */
  toOrCc?: string;
  /** Keeps mails from one of these addresses, separated by semicolons. */
  from?: string;
  /** @default "Any" */
  importance?: 'Any' | 'Low' | 'Normal' | 'High';
  /**
   * With `true`, mails that carry no file are left out.
   * @default false
   */
  hasAttachments?: boolean;
  /**
   * With `true`, each attachment comes with its bytes.
   * @default false
   */
  includeAttachments?: boolean;
  /** Keeps mails whose subject holds this text. */
  subjectFilter?: string;
}

export interface OnFlaggedEmailV3Options {
  /**
   * A folder's path, such as `Inbox/Invoices`, or its id.
   * @default "Inbox"
   */
  folderPath?: string;
  /** Keeps mails sent to one of these addresses, separated by semicolons. */
  to?: string;
  /** Keeps mails copied to one of these addresses, separated by semicolons. */
  cc?: string;
  /** Keeps mails sent or copied to one of these addresses, separated by semicolons. */
  toOrCc?: string;
  /** Keeps mails from one of these addresses, separated by semicolons. */
  from?: string;
  /** @default "Any" */
  importance?: 'Any' | 'Low' | 'Normal' | 'High';
  /**
   * With `true`, mails that carry no file are left out.
   * @default false
   */
  fetchOnlyWithAttachment?: boolean;
  /**
   * With `true`, each attachment comes with its bytes.
   * @default false
   */
  includeAttachments?: boolean;
  /** Keeps mails whose subject holds this text. */
  subjectFilter?: string;
}

export interface OnFlaggedEmailV4Options {
  /**
   * A folder's path, such as `Inbox/Invoices`, or its id.
   * @default "Inbox"
   */
  folderPath?: string;
  /** Keeps mails sent to one of these addresses, separated by semicolons. */
  to?: string;
  /** Keeps mails copied to one of these addresses, separated by semicolons. */
  cc?: string;
  /** Keeps mails sent or copied to one of these addresses, separated by semicolons. */
  toOrCc?: string;
  /** Keeps mails from one of these addresses, separated by semicolons. */
  from?: string;
  /** @default "Any" */
  importance?: 'Any' | 'Low' | 'Normal' | 'High';
  /**
   * With `true`, mails that carry no file are left out.
   * @default false
   */
  fetchOnlyWithAttachment?: boolean;
  /**
   * With `true`, each attachment comes with its bytes.
   * @default false
   */
  includeAttachments?: boolean;
  /** Keeps mails whose subject holds this text. */
  subjectFilter?: string;
}

export interface OnNewMentionMeEmailV3Options {
  /** A folder's path, such as `Inbox/Invoices`, or its id. */
  folderPath?: string;
  /** Keeps mails sent to one of these addresses, separated by semicolons. */
  to?: string;
  /** Keeps mails copied to one of these addresses, separated by semicolons. */
  cc?: string;
  /** Keeps mails sent or copied to one of these addresses, separated by semicolons. */
  toOrCc?: string;
  /** Keeps mails from one of these addresses, separated by semicolons. */
  from?: string;
  /** @default "Any" */
  importance?: 'Any' | 'Low' | 'Normal' | 'High';
  /**
   * With `true`, mails that carry no file are left out.
   * @default false
   */
  fetchOnlyWithAttachment?: boolean;
  /**
   * With `true`, each attachment comes with its bytes.
   * @default false
   */
  includeAttachments?: boolean;
  /** Keeps mails whose subject holds this text. */
  subjectFilter?: string;
}

export interface OnUpcomingEventsV3Options {
  /** An `id` from `calendarGetTablesV2`. */
  table: string;
  /**
   * How long before the event the flow starts.
   * @default 15
   */
  lookAheadTimeInMinutes?: number;
}

export interface CalendarGetOnNewItemsV3Options {
  /** An `id` from `calendarGetTablesV2`. */
  table: string;
  /** A member to sort by, followed by `asc` or `desc`. */
  $orderby?: string;
  /** The most items to give. */
  $top?: number;
  /** How many items to pass over first. */
  $skip?: number;
}

export interface CalendarGetOnUpdatedItemsV3Options {
  /** An `id` from `calendarGetTablesV2`. */
  table: string;
  /** A member to sort by, followed by `asc` or `desc`. */
  $orderby?: string;
  /** The most items to give. */
  $top?: number;
  /** How many items to pass over first. */
  $skip?: number;
}

export interface CalendarGetOnChangedItemsV3Options {
  /** An `id` from `calendarGetTablesV2`. */
  table: string;
  /** @default 300 */
  incomingDays?: number;
  /** @default 50 */
  pastDays?: number;
}

export interface ChangedCalendarEvent {
  ActionType?: 'added' | 'updated' | 'deleted';
  IsAdded?: boolean;
  IsUpdated?: boolean;
  subject?: string;
  start?: string;
  end?: string;
  startWithTimeZone?: string;
  endWithTimeZone?: string;
  body?: string;
  isHtml?: boolean;
  responseType?: 'none' | 'organizer' | 'tentativelyAccepted' | 'accepted' | 'declined' | 'notResponded';
  responseTime?: string;
  id?: string;
  createdDateTime?: string;
  lastModifiedDateTime?: string;
  organizer?: string;
  timeZone?: string;
  seriesMasterId?: string;
  iCalUId?: string;
  categories?: string[];
  webLink?: string;
  /** Addresses, separated by semicolons. */
  requiredAttendees?: string;
  /** Addresses, separated by semicolons. */
  optionalAttendees?: string;
  /** Addresses, separated by semicolons. */
  resourceAttendees?: string;
  location?: string;
  importance?: 'low' | 'normal' | 'high';
  isAllDay?: boolean;
  recurrence?: 'none' | 'daily' | 'weekly' | 'monthly' | 'yearly';
  recurrenceEnd?: string;
  numberOfOccurences?: number;
  reminderMinutesBeforeStart?: number;
  isReminderOn?: boolean;
  showAs?: 'free' | 'tentative' | 'busy' | 'oof' | 'workingElsewhere' | 'unknown';
  responseRequested?: boolean;
  sensitivity?: 'normal' | 'personal' | 'private' | 'confidential';
}

export interface OnNewEmailOptions {
  /**
   * A folder's path, such as `Inbox/Invoices`, or its id.
   * @default "Inbox"
   */
  folderPath?: string;
  /** Keeps mails sent to one of these addresses, separated by semicolons. */
  to?: string;
  /** Keeps mails copied to one of these addresses, separated by semicolons. */
  cc?: string;
  /** Keeps mails sent or copied to one of these addresses, separated by semicolons. */
  toOrCc?: string;
  /** Keeps mails from one of these addresses, separated by semicolons. */
  from?: string;
  /** @default "Any" */
  importance?: 'Any' | 'Low' | 'Normal' | 'High';
  /**
   * With `true`, mails that carry no file are left out.
   * @default false
   */
  fetchOnlyWithAttachment?: boolean;
  /**
   * With `true`, each attachment comes with its bytes.
   * @default false
   */
  includeAttachments?: boolean;
  /** Keeps mails whose subject holds this text. */
  subjectFilter?: string;
}

export interface OnNewEmailV2Options {
  /**
   * A folder's path, such as `Inbox/Invoices`, or its id.
   * @default "Inbox"
   */
  folderPath?: string;
  /** Keeps mails sent to one of these addresses, separated by semicolons. */
  to?: string;
  /** Keeps mails copied to one of these addresses, separated by semicolons. */
  cc?: string;
  /** Keeps mails sent or copied to one of these addresses, separated by semicolons. */
  toOrCc?: string;
  /** Keeps mails from one of these addresses, separated by semicolons. */
  from?: string;
  /** @default "Any" */
  importance?: 'Any' | 'Low' | 'Normal' | 'High';
  /**
   * With `true`, mails that carry no file are left out.
   * @default false
   */
  fetchOnlyWithAttachment?: boolean;
  /**
   * With `true`, each attachment comes with its bytes.
   * @default false
   */
  includeAttachments?: boolean;
  /** Keeps mails whose subject holds this text. */
  subjectFilter?: string;
}

export interface SendEmailV2Body {
  /** Addresses, separated by semicolons. */
  To: string;
  Subject: string;
  /** A string is sent as text, encoded. For markup, use the `html` tag of power-flowgen. */
  Body: string | Html;
  /** Another mailbox, which the connection may send as. */
  From?: string;
  /** Addresses, separated by semicolons. */
  Cc?: string;
  /** Addresses, separated by semicolons. */
  Bcc?: string;
  Attachments?: SendEmailV2BodyAttachmentsItem[];
  /** The id of a sensitivity label. */
  Sensitivity?: string;
  /** Addresses, separated by semicolons. */
  ReplyTo?: string;
  /** @default "Normal" */
  Importance?: 'Low' | 'Normal' | 'High';
}

export interface SharedMailboxSendEmailV2Body {
  /** The shared mailbox that the mail comes from. */
  MailboxAddress: string;
  /** Addresses, separated by semicolons. */
  To: string;
  Subject: string;
  /** A string is sent as text, encoded. For markup, use the `html` tag of power-flowgen. */
  Body: string | Html;
  /** Addresses, separated by semicolons. */
  Cc?: string;
  /** Addresses, separated by semicolons. */
  Bcc?: string;
  Attachments?: NewAttachment[];
  /** The id of a sensitivity label. */
  Sensitivity?: string;
  /** Addresses, separated by semicolons. */
  ReplyTo?: string;
  /** @default "Normal" */
  Importance?: 'Low' | 'Normal' | 'High';
}

export interface SendMailWithOptionsBody {
  Message: SendMailWithOptionsBodyMessage;
}

export interface SendApprovalMailBody {
  Message: SendApprovalMailBodyMessage;
}

export interface ReplyToV3Body {
  /** Addresses, separated by semicolons. */
  To?: string;
  /** Addresses, separated by semicolons. */
  Cc?: string;
  /** Addresses, separated by semicolons. */
  Bcc?: string;
  Subject?: string;
  /** A string is sent as text, encoded. For markup, use the `html` tag of power-flowgen. */
  Body?: string | Html;
  ReplyAll?: boolean;
  Importance?: 'Low' | 'Normal' | 'High';
  Attachments?: NewAttachment[];
}

export interface Forwarding {
  Comment?: string;
  /** Addresses, separated by semicolons. */
  ToRecipients: string;
}

export interface NewDraftInput {
  /** Addresses, separated by semicolons. */
  To: string;
  Subject: string;
  /** A string is sent as text, encoded. For markup, use the `html` tag of power-flowgen. */
  Body: string | Html;
  /** Another mailbox, which the connection may send as. */
  From?: string;
  /** Addresses, separated by semicolons. */
  Cc?: string;
  /** Addresses, separated by semicolons. */
  Bcc?: string;
  Attachments?: NewAttachment[];
  /** The id of a sensitivity label. */
  Sensitivity?: string;
  /** Addresses, separated by semicolons. */
  ReplyTo?: string;
  /** @default "Normal" */
  Importance?: 'Low' | 'Normal' | 'High';
}

export interface DraftAttachmentsItem {
  '@odata.type'?: string;
  Id?: string;
  Name?: string;
  /** The file's content, in Base64. */
  ContentBytes?: string;
  ContentType?: string;
  Size?: number;
  Permission?: string;
  ProviderType?: string;
  SourceUrl?: string;
  IsInline?: boolean;
  LastModifiedDateTime?: string;
  ContentId?: string;
}

export interface DraftRecipient {
  EmailAddress?: DraftRecipientEmailAddress;
}

export interface DraftBody {
  ContentType?: 'Text' | 'HTML';
  Content?: string;
}

export interface DraftInternetMessageHeadersItem {
  Name?: string;
  Value?: string;
}

export interface MailAttachment {
  id?: string;
  name?: string;
  /** The file's content, in Base64. */
  contentBytes?: string;
  contentType?: string;
  size?: number;
  isInline?: boolean;
  lastModifiedDateTime?: string;
  contentId?: string;
}

export interface SensitivityLabel {
  sensitivityLabelId?: string;
  name?: string;
  displayName?: string;
  tooltip?: string;
  priority?: number;
  color?: string;
  isEncrypted?: boolean;
  isEnabled?: boolean;
  isParent?: boolean;
  parentSensitivityLabelId?: string;
}

export interface MarkAsReadV3Body {
  isRead: boolean;
}

export interface FlagV2Body {
  flag?: FlagV2BodyFlag;
}

export interface AssignCategoryBulkReplyFailuresItem {
  MessageId?: string;
  Error?: string;
}

export interface SetAutomaticRepliesSettingV2Body {
  automaticRepliesSetting?: AutomaticReplies;
}

export interface AutomaticReplies {
  /** @default "Scheduled" */
  status: 'disabled' | 'alwaysEnabled' | 'scheduled';
  /** @default "None" */
  externalAudience: 'none' | 'contactsOnly' | 'all';
  scheduledStartDateTime?: AutomaticRepliesScheduledStartDateTime;
  scheduledEndDateTime?: AutomaticRepliesScheduledEndDateTime;
  internalReplyMessage?: string;
  externalReplyMessage?: string;
}

export interface GetMailTipsV2Body {
  /**
   * @default "automaticReplies, deliveryRestriction, externalMemberCount, mailboxFullStatus, maxMessageSize,
   * moderationStatus, totalMemberCount"
   */
  MailTipsOptions?: string;
  EmailAddresses: string[];
}

export interface MailTips {
  automaticReplies?: MailTipsAutomaticReplies;
  deliveryRestricted?: boolean;
  externalMemberCount?: number;
  isModerated?: boolean;
  mailboxFull?: boolean;
  maxMessageSize?: number;
  totalMemberCount?: number;
}

export interface CalendarGetTablesV2ReplyValueItem {
  id?: string;
  name?: string;
  owner?: NamedAddress;
}

export interface NewCalendarEventInput {
  subject: string;
  /** The time on the clock in `timeZone`, such as `2026-05-04T14:00:00`. */
  start: string;
  /** The time on the clock in `timeZone`, such as `2026-05-04T14:00:00`. */
  end: string;
  timeZone: TimeZone;
  /** Addresses, separated by semicolons. */
  requiredAttendees?: string;
  /** Addresses, separated by semicolons. */
  optionalAttendees?: string;
  /** Addresses, separated by semicolons. */
  resourceAttendees?: string;
  /** A string is sent as text, encoded. For markup, use the `html` tag of power-flowgen. */
  body?: string | Html;
  categories?: string[];
  location?: string;
  importance?: 'low' | 'normal' | 'high';
  isAllDay?: boolean;
  recurrence?: 'none' | 'daily' | 'weekly' | 'monthly' | 'yearly';
  selectedDaysOfWeek?: NewCalendarEventInputSelectedDaysOfWeekItem[];
  recurrenceEnd?: string;
  numberOfOccurences?: number;
  reminderMinutesBeforeStart?: number;
  isReminderOn?: boolean;
  showAs?: 'free' | 'tentative' | 'busy' | 'oof' | 'workingElsewhere' | 'unknown';
  responseRequested?: boolean;
  sensitivity?: 'normal' | 'personal' | 'private' | 'confidential';
}

export interface RespondToEventV2Body {
  Comment?: string;
  /** @default true */
  SendResponse?: boolean;
}

export interface FindMeetingTimesV2Body {
  /** Addresses, separated by semicolons. */
  RequiredAttendees?: string;
  /** Addresses, separated by semicolons. */
  OptionalAttendees?: string;
  /** Addresses, separated by semicolons. */
  ResourceAttendees?: string;
  /** In minutes. */
  MeetingDuration?: number;
  Start?: string;
  End?: string;
  /** The most slots to suggest. */
  MaxCandidates?: number;
  MinimumAttendeePercentage?: string;
  IsOrganizerOptional?: boolean;
  /**
   * `Work` keeps to working hours.
   * @default "Work"
   */
  ActivityDomain?: 'Work' | 'Personal' | 'Unrestricted' | 'Unknown';
}

export interface FindMeetingTimesV2ReplyMeetingTimeSuggestionsItem {
  confidence?: number;
  organizerAvailability?: string;
  suggestionReason?: string;
  meetingTimeSlot?: FindMeetingTimesV2ReplyMeetingTimeSuggestionsItemMeetingTimeSlot;
  attendeeAvailability?: TimesV2ReplyMeetingTimeSuggestionsItemAttendeeAvailabilityItem[];
  locations?: FindMeetingTimesV2ReplyMeetingTimeSuggestionsItemLocationsItem[];
}

export interface GetRoomListsV2ReplyValueItem {
  name?: string;
  address?: string;
}

export interface GetRoomsV2ReplyValueItem {
  name?: string;
  address?: string;
}

export interface GetRoomsInRoomListV2ReplyValueItem {
  name?: string;
  address?: string;
}

export interface ContactGetTablesV2ReplyValueItem {
  id?: string;
  displayName?: string;
  parentFolderId?: string;
}

export interface NewContact {
  id?: string;
  parentFolderId?: string;
  birthday?: string;
  fileAs?: string;
  displayName?: string;
  givenName: string;
  initials?: string;
  middleName?: string;
  nickName?: string;
  surname?: string;
  title?: string;
  generation?: string;
  emailAddresses?: NamedAddress[];
  imAddresses?: string[];
  jobTitle?: string;
  companyName?: string;
  department?: string;
  officeLocation?: string;
  profession?: string;
  businessHomePage?: string;
  assistantName?: string;
  manager?: string;
  homePhones: string[];
  businessPhones?: string[];
  mobilePhone?: string;
  homeAddress?: PostalAddress;
  businessAddress?: PostalAddress;
  otherAddress?: PostalAddress;
  yomiCompanyName?: string;
  yomiGivenName?: string;
  yomiSurname?: string;
  categories?: string[];
  changeKey?: string;
  createdDateTime?: string;
  lastModifiedDateTime?: string;
}

export interface NamedAddress {
  name?: string;
  address?: string;
}

export interface PostalAddress {
  street?: string;
  city?: string;
  state?: string;
  countryOrRegion?: string;
  postalCode?: string;
}

export interface SendEmailBody {
  /** Another mailbox, which the connection may send as. */
  From?: string;
  /** Addresses, separated by semicolons. */
  Cc?: string;
  /** Addresses, separated by semicolons. */
  Bcc?: string;
  /** Addresses, separated by semicolons. */
  To: string;
  Subject: string;
  Body: string;
  Attachments?: NewAttachment[];
  /** The id of a sensitivity label. */
  Sensitivity?: string;
  /** Addresses, separated by semicolons. */
  ReplyTo?: string;
  /** @default "Normal" */
  Importance?: 'Low' | 'Normal' | 'High';
  IsHtml?: boolean;
}

export interface OlderMailAttachment {
  Id?: string;
  Name?: string;
  /** The file's content, in Base64. */
  ContentBytes?: string;
  ContentType?: string;
  Size?: number;
  IsInline?: boolean;
  LastModifiedDateTime?: string;
  ContentId?: string;
}

export interface SharedMailboxSendEmailBody {
  /** The shared mailbox that the mail comes from. */
  MailboxAddress: string;
  /** Addresses, separated by semicolons. */
  To: string;
  Subject: string;
  Body: string;
  /** Addresses, separated by semicolons. */
  Cc?: string;
  /** Addresses, separated by semicolons. */
  Bcc?: string;
  Attachments?: NewAttachment[];
  /** The id of a sensitivity label. */
  Sensitivity?: string;
  /** Addresses, separated by semicolons. */
  ReplyTo?: string;
  /** @default "Normal" */
  Importance?: 'Low' | 'Normal' | 'High';
  IsHtml?: boolean;
}

export interface ReplyToV2Body {
  /** Addresses, separated by semicolons. */
  To?: string;
  /** Addresses, separated by semicolons. */
  Cc?: string;
  /** Addresses, separated by semicolons. */
  Bcc?: string;
  Subject?: string;
  Body?: string;
  ReplyAll?: boolean;
  IsHtml?: boolean;
  Importance?: 'Low' | 'Normal' | 'High';
  Attachments?: NewAttachment[];
}

export interface MarkAsReadV2Body {
  isRead?: boolean;
}

export interface CalendarGetTablesReplyValueItem {
  Name?: string;
  DisplayName?: string;
  DynamicProperties?: Record<string, unknown>;
}

export interface V3CalendarGetItemsReplyValueItem {
  Subject?: string;
  Start?: string;
  End?: string;
  ShowAs?: number;
  Recurrence?: number;
  ResponseType?: number;
  ResponseTime?: string;
  ICalUId?: string;
  Importance?: number;
  Id?: string;
  DateTimeCreated?: string;
  DateTimeLastModified?: string;
  Organizer?: string;
  TimeZone?: string;
  SeriesMasterId?: string;
  Categories?: string[];
  WebLink?: string;
  /** Addresses, separated by semicolons. */
  RequiredAttendees?: string;
  /** Addresses, separated by semicolons. */
  OptionalAttendees?: string;
  /** Addresses, separated by semicolons. */
  ResourceAttendees?: string;
  Body?: string;
  IsHtml?: boolean;
  Location?: string;
  IsAllDay?: boolean;
  RecurrenceEnd?: string;
  NumberOfOccurrences?: number;
  Reminder?: number;
  ResponseRequested?: boolean;
}

export interface V3CalendarPostItemBody {
  Subject: string;
  Start: string;
  End: string;
  TimeZone?: TimeZone;
  /** Addresses, separated by semicolons. */
  RequiredAttendees?: string;
  /** Addresses, separated by semicolons. */
  OptionalAttendees?: string;
  /** Addresses, separated by semicolons. */
  ResourceAttendees?: string;
  /** A string is sent as text, encoded. For markup, use the `html` tag of power-flowgen. */
  Body?: string | Html;
  Location?: string;
  Importance?: 'Low' | 'Normal' | 'High';
  IsAllDay?: boolean;
  Recurrence?: 'None' | 'Daily' | 'Weekly' | 'Monthly' | 'Yearly';
  RecurrenceEnd?: string;
  NumberOfOccurrences?: number;
  Reminder?: number;
  ShowAs?: 'Free' | 'Tentative' | 'Busy' | 'Oof' | 'WorkingElsewhere' | 'Unknown';
  ResponseRequested?: boolean;
}

export interface V2CalendarPostItemBody {
  Subject: string;
  Start: string;
  End: string;
  TimeZone?: TimeZone;
  /** Addresses, separated by semicolons. */
  RequiredAttendees?: string;
  /** Addresses, separated by semicolons. */
  OptionalAttendees?: string;
  /** Addresses, separated by semicolons. */
  ResourceAttendees?: string;
  Body?: string;
  IsHtml?: boolean;
  Location?: string;
  Importance?: 'Low' | 'Normal' | 'High';
  IsAllDay?: boolean;
  Recurrence?: 'None' | 'Daily' | 'Weekly' | 'Monthly' | 'Yearly';
  RecurrenceEnd?: string;
  NumberOfOccurrences?: number;
  Reminder?: number;
  ShowAs?: 'Free' | 'Tentative' | 'Busy' | 'Oof' | 'WorkingElsewhere' | 'Unknown';
  ResponseRequested?: boolean;
}

export interface SendEmailV2BodyAttachmentsItem {
  /** The file's name. */
  Name: string;
  /** The file's content, in Base64. */
  ContentBytes: string;
}

export interface NewAttachment {
  /** The file's name. */
  Name: string;
  /** The file's content, in Base64. */
  ContentBytes: string;
}

export interface SendMailWithOptionsBodyMessage {
  /** Addresses, separated by semicolons. */
  To: string;
  /** @default "Your input is required" */
  Subject?: string;
  /**
   * The words on the buttons, separated by commas.
   * @default "Choice1, Choice2, Choice3"
   */
  Options?: string;
  HeaderText?: string;
  SelectionText?: string;
  /** Sent as it is, so any markup in it takes effect. */
  Body?: string;
  /** @default "Normal" */
  Importance?: 'Low' | 'Normal' | 'High';
  Attachments?: NewAttachment[];
  UseOnlyHTMLMessage?: boolean;
  /** @default false */
  HideHTMLMessage?: boolean;
  /** @default false */
  ShowHTMLConfirmationDialog?: boolean;
  /** @default false */
  HideMicrosoftFooter?: boolean;
}

export interface SendApprovalMailBodyMessage {
  /** Addresses, separated by semicolons. */
  To: string;
  /** @default "Approval Request" */
  Subject?: string;
  /**
   * The words on the buttons, separated by commas.
   * @default "Approve, Reject"
   */
  Options?: string;
  HeaderText?: string;
  SelectionText?: string;
  /** Sent as it is, so any markup in it takes effect. */
  Body?: string;
  /** @default "Normal" */
  Importance?: 'Low' | 'Normal' | 'High';
  Attachments?: NewAttachment[];
  UseOnlyHTMLMessage?: boolean;
  /** @default false */
  HideHTMLMessage?: boolean;
  /** @default false */
  ShowHTMLConfirmationDialog?: boolean;
}

export interface DraftRecipientEmailAddress {
  Name?: string;
  Address?: string;
}

export interface FlagV2BodyFlag {
  /** @default "flagged" */
  flagStatus?: 'flagged' | 'notFlagged' | 'complete';
}

export interface AutomaticRepliesScheduledStartDateTime {
  dateTime?: string;
  timeZone?: string;
}

export interface AutomaticRepliesScheduledEndDateTime {
  dateTime?: string;
  timeZone?: string;
}

export interface MailTipsAutomaticReplies {
  message?: string;
}

export type TimeZone =
  | ''
  | '(UTC-12:00) International Date Line West'
  | '(UTC-11:00) Coordinated Universal Time-11'
  | '(UTC-10:00) Aleutian Islands'
  | '(UTC-10:00) Hawaii'
  | '(UTC-09:30) Marquesas Islands'
  | '(UTC-09:00) Alaska'
  | '(UTC-09:00) Coordinated Universal Time-09'
  | '(UTC-08:00) Baja California'
  | '(UTC-08:00) Coordinated Universal Time-08'
  | '(UTC-08:00) Pacific Time (US & Canada)'
  | '(UTC-07:00) Arizona'
  | '(UTC-07:00) Chihuahua, La Paz, Mazatlan'
  | '(UTC-07:00) Mountain Time (US & Canada)'
  | '(UTC-06:00) Central America'
  | '(UTC-06:00) Central Time (US & Canada)'
  | '(UTC-06:00) Easter Island'
  | '(UTC-06:00) Guadalajara, Mexico City, Monterrey'
  | '(UTC-06:00) Saskatchewan'
  | '(UTC-05:00) Bogota, Lima, Quito, Rio Branco'
  | '(UTC-05:00) Chetumal'
  | '(UTC-05:00) Eastern Time (US & Canada)'
  | '(UTC-05:00) Haiti'
  | '(UTC-05:00) Havana'
  | '(UTC-05:00) Indiana (East)'
  | '(UTC-04:00) Asuncion'
  | '(UTC-04:00) Atlantic Time (Canada)'
  | '(UTC-04:00) Caracas'
  | '(UTC-04:00) Cuiaba'
  | '(UTC-04:00) Georgetown, La Paz, Manaus, San Juan'
  | '(UTC-04:00) Santiago'
  | '(UTC-04:00) Turks and Caicos'
  | '(UTC-03:30) Newfoundland'
  | '(UTC-03:00) Araguaina'
  | '(UTC-03:00) Brasilia'
  | '(UTC-03:00) Cayenne, Fortaleza'
  | '(UTC-03:00) City of Buenos Aires'
  | '(UTC-03:00) Greenland'
  | '(UTC-03:00) Montevideo'
  | '(UTC-03:00) Punta Arenas'
  | '(UTC-03:00) Saint Pierre and Miquelon'
  | '(UTC-03:00) Salvador'
  | '(UTC-02:00) Coordinated Universal Time-02'
  | '(UTC-02:00) Mid-Atlantic - Old'
  | '(UTC-01:00) Azores'
  | '(UTC-01:00) Cabo Verde Is.'
  | '(UTC) Coordinated Universal Time'
  | '(UTC+00:00) Casablanca'
  | '(UTC+00:00) Dublin, Edinburgh, Lisbon, London'
  | '(UTC+00:00) Monrovia, Reykjavik'
  | '(UTC+01:00) Amsterdam, Berlin, Bern, Rome, Stockholm, Vienna'
  | '(UTC+01:00) Belgrade, Bratislava, Budapest, Ljubljana, Prague'
  | '(UTC+01:00) Brussels, Copenhagen, Madrid, Paris'
  | '(UTC+01:00) Sarajevo, Skopje, Warsaw, Zagreb'
  | '(UTC+01:00) West Central Africa'
  | '(UTC+01:00) Windhoek'
  | '(UTC+02:00) Amman'
  | '(UTC+02:00) Athens, Bucharest'
  | '(UTC+02:00) Beirut'
  | '(UTC+02:00) Cairo'
  | '(UTC+02:00) Chisinau'
  | '(UTC+02:00) Damascus'
  | '(UTC+02:00) Gaza, Hebron'
  | '(UTC+02:00) Harare, Pretoria'
  | '(UTC+02:00) Helsinki, Kyiv, Riga, Sofia, Tallinn, Vilnius'
  | '(UTC+02:00) Jerusalem'
  | '(UTC+02:00) Kaliningrad'
  | '(UTC+02:00) Tripoli'
  | '(UTC+03:00) Baghdad'
  | '(UTC+03:00) Istanbul'
  | '(UTC+03:00) Kuwait, Riyadh'
  | '(UTC+03:00) Minsk'
  | '(UTC+03:00) Moscow, St. Petersburg'
  | '(UTC+03:00) Nairobi'
  | '(UTC+03:30) Tehran'
  | '(UTC+04:00) Abu Dhabi, Muscat'
  | '(UTC+04:00) Astrakhan, Ulyanovsk'
  | '(UTC+04:00) Baku'
  | '(UTC+04:00) Izhevsk, Samara'
  | '(UTC+04:00) Port Louis'
  | '(UTC+04:00) Saratov'
  | '(UTC+04:00) Tbilisi'
  | '(UTC+04:00) Volgograd'
  | '(UTC+04:00) Yerevan'
  | '(UTC+04:30) Kabul'
  | '(UTC+05:00) Ashgabat, Tashkent'
  | '(UTC+05:00) Ekaterinburg'
  | '(UTC+05:00) Islamabad, Karachi'
  | '(UTC+05:30) Chennai, Kolkata, Mumbai, New Delhi'
  | '(UTC+05:30) Sri Jayawardenepura'
  | '(UTC+05:45) Kathmandu'
  | '(UTC+06:00) Astana'
  | '(UTC+06:00) Dhaka'
  | '(UTC+06:00) Omsk'
  | '(UTC+06:30) Yangon (Rangoon)'
  | '(UTC+07:00) Bangkok, Hanoi, Jakarta'
  | '(UTC+07:00) Barnaul, Gorno-Altaysk'
  | '(UTC+07:00) Hovd'
  | '(UTC+07:00) Krasnoyarsk'
  | '(UTC+07:00) Novosibirsk'
  | '(UTC+07:00) Tomsk'
  | '(UTC+08:00) Beijing, Chongqing, Hong Kong, Urumqi'
  | '(UTC+08:00) Irkutsk'
  | '(UTC+08:00) Kuala Lumpur, Singapore'
  | '(UTC+08:00) Perth'
  | '(UTC+08:00) Taipei'
  | '(UTC+08:00) Ulaanbaatar'
  | '(UTC+08:30) Pyongyang'
  | '(UTC+08:45) Eucla'
  | '(UTC+09:00) Chita'
  | '(UTC+09:00) Osaka, Sapporo, Tokyo'
  | '(UTC+09:00) Seoul'
  | '(UTC+09:00) Yakutsk'
  | '(UTC+09:30) Adelaide'
  | '(UTC+09:30) Darwin'
  | '(UTC+10:00) Brisbane'
  | '(UTC+10:00) Canberra, Melbourne, Sydney'
  | '(UTC+10:00) Guam, Port Moresby'
  | '(UTC+10:00) Hobart'
  | '(UTC+10:00) Vladivostok'
  | '(UTC+10:30) Lord Howe Island'
  | '(UTC+11:00) Bougainville Island'
  | '(UTC+11:00) Chokurdakh'
  | '(UTC+11:00) Magadan'
  | '(UTC+11:00) Norfolk Island'
  | '(UTC+11:00) Sakhalin'
  | '(UTC+11:00) Solomon Is., New Caledonia'
  | '(UTC+12:00) Anadyr, Petropavlovsk-Kamchatsky'
  | '(UTC+12:00) Auckland, Wellington'
  | '(UTC+12:00) Coordinated Universal Time+12'
  | '(UTC+12:00) Fiji'
  | '(UTC+12:00) Petropavlovsk-Kamchatsky - Old'
  | '(UTC+12:45) Chatham Islands'
  | '(UTC+13:00) Coordinated Universal Time+13'
  | "(UTC+13:00) Nuku'alofa"
  | '(UTC+13:00) Samoa'
  | '(UTC+14:00) Kiritimati Island';

export type NewCalendarEventInputSelectedDaysOfWeekItem =
  'Sunday' | 'Monday' | 'Tuesday' | 'Wednesday' | 'Thursday' | 'Friday' | 'Saturday';

export interface FindMeetingTimesV2ReplyMeetingTimeSuggestionsItemMeetingTimeSlot {
  start?: ZonedTime;
  end?: ZonedTime;
}

export interface TimesV2ReplyMeetingTimeSuggestionsItemAttendeeAvailabilityItem {
  availability?: string;
  attendee?: ReplyMeetingTimeSuggestionsItemAttendeeAvailabilityItemAttendee;
}

export interface FindMeetingTimesV2ReplyMeetingTimeSuggestionsItemLocationsItem {
  displayName?: string;
  locationEmailAddress?: string;
  address?: TimesV2ReplyMeetingTimeSuggestionsItemLocationsItemAddress;
}

export interface ZonedTime {
  dateTime?: string;
  timeZone?: string;
}

export interface ReplyMeetingTimeSuggestionsItemAttendeeAvailabilityItemAttendee {
  type?: string;
  emailAddress?: TimeSuggestionsItemAttendeeAvailabilityItemAttendeeEmailAddress;
}

export interface TimesV2ReplyMeetingTimeSuggestionsItemLocationsItemAddress {
  street?: string;
  city?: string;
  state?: string;
  countryOrRegion?: string;
  postalCode?: string;
}

export interface TimeSuggestionsItemAttendeeAvailabilityItemAttendeeEmailAddress {
  address?: string;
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

/** Bytes, as a flow holds them. */
export interface FileContent {
  '$content-type': string;
  /** In Base64. */
  $content: string;
}
