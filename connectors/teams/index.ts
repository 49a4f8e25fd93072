// Written by `flowgen connector add`. To change it, edit the definition and add that again.
import { connector, type ConnectorTrigger, type Html, type TriggerParameters } from 'power-flowgen';
import definition from './apiDefinition.swagger.json' with { type: 'json' };
import samples from './samples.json' with { type: 'json' };

/** Messages, cards, teams, chats and meetings, through the Microsoft Teams connector. */
export const teams = connector<Teams>({
  name: 'teams',
  apiId: 'shared_teams',
  definition,
  samples,
  operations: {
    postMessageToConversation: 'PostMessageToConversation',
    replyWithMessageToConversation: 'ReplyWithMessageToConversation',
    postCardToConversation: 'PostCardToConversation',
    replyWithCardToConversation: 'ReplyWithCardToConversation',
    updateCardInConversation: 'UpdateCardInConversation',
    postCardAndWaitForResponse: 'PostCardAndWaitForResponse',
    subscribeUserMessageWithOptions: 'SubscribeUserMessageWithOptions',
    postFeedNotification: 'PostFeedNotification',
    postMessageToSelf: 'PostMessageToSelf',
    atMentionUser: 'AtMentionUser',
    atMentionTag: 'AtMentionTag',
    getMessageDetails: 'GetMessageDetails',
    getMessagesFromChannel: 'GetMessagesFromChannel',
    postMessageToChannelV2: 'PostMessageToChannelV2',
    getMessagesFromChat: 'GetMessagesFromChat',
    listRepliesToMessage: 'ListRepliesToMessage',
    getAllTeams: 'GetAllTeams',
    getAllAssociatedTeams: 'GetAllAssociatedTeams',
    getTeam: 'GetTeam',
    createATeam: 'CreateATeam',
    listTeamMembers: 'ListTeamMembers',
    addMemberToTeam: 'AddMemberToTeam',
    removeMemberFromTeam: 'RemoveMemberFromTeam',
    getChannelsForGroup: 'GetChannelsForGroup',
    createChannel: 'CreateChannel',
    getAllChannelsForTeam: 'GetAllChannelsForTeam',
    getChannel: 'GetChannel',
    addMemberToChannel: 'AddMemberToChannel',
    removeMemberFromChannel: 'RemoveMemberFromChannel',
    getChats: 'GetChats',
    createChat: 'CreateChat',
    addMemberToChat: 'AddMemberToChat',
    listMembers: 'ListMembers',
    getTags: 'GetTags',
    createTag: 'CreateTag',
    getTag: 'GetTag',
    updateTag: 'UpdateTag',
    deleteTag: 'DeleteTag',
    getTagMembers: 'GetTagMembers',
    addMemberToTag: 'AddMemberToTag',
    deleteTagMember: 'DeleteTagMember',
    createTeamsMeeting: 'CreateTeamsMeeting',
    getOnlineMeeting: 'GetOnlineMeeting',
    listMeetingTranscripts: 'ListMeetingTranscripts',
    getMeetingTranscript: 'GetMeetingTranscript',
    getMeetingTranscriptContent: 'GetMeetingTranscriptContent',
    listMeetingRecordings: 'ListMeetingRecordings',
    httpRequest: 'HttpRequest',
    postUserNotification: 'PostUserNotification',
    postChannelNotification: 'PostChannelNotification',
    postMessageToChannel: 'PostMessageToChannel',
    postMessageToChannelV3: 'PostMessageToChannelV3',
    postReplyToMessage: 'PostReplyToMessage',
    postReplyToMessageV2: 'PostReplyToMessageV2',
    postUserAdaptiveCard: 'PostUserAdaptiveCard',
    postChannelAdaptiveCard: 'PostChannelAdaptiveCard',
    subscribeUserFlowContinuation: 'SubscribeUserFlowContinuation',
    subscribeChannelFlowContinuation: 'SubscribeChannelFlowContinuation',
    onNewChannelMessage: 'OnNewChannelMessage',
    onNewChannelMessageMentioningMe: 'OnNewChannelMessageMentioningMe',
    webhookNewMessageTrigger: 'WebhookNewMessageTrigger',
    webhookChatMessageTrigger: 'WebhookChatMessageTrigger',
    webhookKeywordTrigger: 'WebhookKeywordTrigger',
    webhookAtMentionTrigger: 'WebhookAtMentionTrigger',
    webhookMessageReactionTrigger: 'WebhookMessageReactionTrigger',
    onGroupMembershipAdd: 'OnGroupMembershipAdd',
    onGroupMembershipRemoval: 'OnGroupMembershipRemoval',
  },
  triggers: [
    'onNewChannelMessage',
    'onNewChannelMessageMentioningMe',
    'webhookNewMessageTrigger',
    'webhookChatMessageTrigger',
    'webhookKeywordTrigger',
    'webhookAtMentionTrigger',
    'webhookMessageReactionTrigger',
    'onGroupMembershipAdd',
    'onGroupMembershipRemoval',
  ],
});

export interface Teams {
  /** Posts a message in a channel or a chat. */
  postMessageToConversation(
    options: PostMessageToConversationOptions,
    call?: CallOptions,
  ): Promise<PostMessageToConversationReply>;
  /** Adds a message to the thread under a channel's post. */
  replyWithMessageToConversation(
    options: ReplyWithMessageToConversationOptions,
    call?: CallOptions,
  ): Promise<PostedMessage>;
  /** Shows an Adaptive Card in a channel or a chat, without waiting for anyone to act on it. */
  postCardToConversation(options: PostCardToConversationOptions, call?: CallOptions): Promise<PostedMessage>;
  /** Adds an Adaptive Card to the thread under a channel's post. */
  replyWithCardToConversation(
    options: ReplyWithCardToConversationOptions,
    call?: CallOptions,
  ): Promise<PostedMessage>;
  /** Swaps a card that was posted earlier for another. */
  updateCardInConversation(
    options: UpdateCardInConversationOptions,
    call?: CallOptions,
  ): Promise<PostedMessage>;
  /** Shows an Adaptive Card, and pauses the run until someone submits it. */
  postCardAndWaitForResponse<TRow = Record<string, unknown>>(
    options: PostCardAndWaitForResponseOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Shows an Adaptive Card, and pauses the run until someone submits it. */
  postCardAndWaitForResponse(
    options: PostCardAndWaitForResponseOptions,
    call?: CallOptions,
  ): Promise<CardResponse>;
  /** Shows one person a row of buttons, and pauses the run until they press one. */
  subscribeUserMessageWithOptions<TRow = Record<string, unknown>>(
    options: SubscribeUserMessageWithOptionsOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Shows one person a row of buttons, and pauses the run until they press one. */
  subscribeUserMessageWithOptions(
    options?: SubscribeUserMessageWithOptionsOptions,
    call?: CallOptions,
  ): Promise<SubscribeUserMessageWithOptionsReply>;
  /** Puts an entry in one person's activity feed. */
  postFeedNotification<TRow = Record<string, unknown>>(
    options: PostFeedNotificationOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Puts an entry in one person's activity feed. */
  postFeedNotification(options: PostFeedNotificationOptions, call?: CallOptions): Promise<unknown>;
  /** Leaves a note in the chat that the connection's owner has with themselves. */
  postMessageToSelf(options: PostMessageToSelfOptions, call?: CallOptions): Promise<ChatMessage>;
  /** Gives the markup that mentions a person. It works in a card, but the text of a message encodes it. */
  atMentionUser(options: AtMentionUserOptions, call?: CallOptions): Promise<AtMentionUserReply>;
  /** Gives the markup that mentions everyone who has a tag. */
  atMentionTag(options: AtMentionTagOptions, call?: CallOptions): Promise<AtMentionTagReply>;
  /** Reads one message, with its author and text. */
  getMessageDetails<TRow = Record<string, unknown>>(
    options: GetMessageDetailsOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Reads one message, with its author and text. */
  getMessageDetails(options: GetMessageDetailsOptions, call?: CallOptions): Promise<GetMessageDetailsReply>;
  /** Lists a channel's posts, without the replies under them. */
  getMessagesFromChannel(options: GetMessagesFromChannelOptions, call?: PageOption): Promise<MessagePage>;
  /**
   * An older way to write in a channel as the connection's owner. Prefer `postMessageToConversation`.
   * @deprecated
   */
  postMessageToChannelV2<TRow = Record<string, unknown>>(
    options: PostMessageToChannelV2Options,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /**
   * An older way to write in a channel as the connection's owner. Prefer `postMessageToConversation`.
   * @deprecated
   */
  postMessageToChannelV2(options: PostMessageToChannelV2Options, call?: CallOptions): Promise<unknown>;
  /** Lists what has been said in a chat. */
  getMessagesFromChat(options: GetMessagesFromChatOptions, call?: PageOption): Promise<MessagePage>;
  /** Lists the thread under a channel's post. */
  listRepliesToMessage(
    options: ListRepliesToMessageOptions,
    call?: CallOptions,
  ): Promise<ListRepliesToMessageReply>;
  /** Lists the teams that the connection's owner has joined. */
  getAllTeams(options?: Record<string, never>, call?: CallOptions): Promise<GetAllTeamsReply>;
  /** Like `getAllTeams`, and also lists teams reached only through a shared channel. */
  getAllAssociatedTeams(
    options?: Record<string, never>,
    call?: CallOptions,
  ): Promise<GetAllAssociatedTeamsReply>;
  /** Reads a team's name, link and settings. */
  getTeam(options: GetTeamOptions, call?: CallOptions): Promise<Team>;
  /** Makes a team that belongs to the connection's owner. */
  createATeam(options: CreateATeamOptions, call?: CallOptions): Promise<CreateATeamReply>;
  /** Lists who is in a team, with their roles. */
  listTeamMembers(options: ListTeamMembersOptions, call?: CallOptions): Promise<MemberList>;
  /** Lets a person into a team, as a member or an owner. */
  addMemberToTeam<TRow = Record<string, unknown>>(
    options: AddMemberToTeamOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Lets a person into a team, as a member or an owner. */
  addMemberToTeam(options: AddMemberToTeamOptions, call?: CallOptions): Promise<unknown>;
  /** Takes a person out of a team. */
  removeMemberFromTeam<TRow = Record<string, unknown>>(
    options: RemoveMemberFromTeamOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Takes a person out of a team. */
  removeMemberFromTeam(options: RemoveMemberFromTeamOptions, call?: CallOptions): Promise<unknown>;
  /** Lists a team's own channels. */
  getChannelsForGroup(
    options: GetChannelsForGroupOptions,
    call?: CallOptions,
  ): Promise<GetChannelsForGroupReply>;
  /** Makes a channel in a team. */
  createChannel(options: CreateChannelOptions, call?: CallOptions): Promise<CreateChannelReply>;
  /** Like `getChannelsForGroup`, and also lists channels that other teams share with this one. */
  getAllChannelsForTeam(
    options: GetAllChannelsForTeamOptions,
    call?: CallOptions,
  ): Promise<GetAllChannelsForTeamReply>;
  /** Reads a channel's name, address and links. */
  getChannel(options: GetChannelOptions, call?: CallOptions): Promise<Channel>;
  /** Lets a person into a private or shared channel. */
  addMemberToChannel<TRow = Record<string, unknown>>(
    options: AddMemberToChannelOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Lets a person into a private or shared channel. */
  addMemberToChannel(options: AddMemberToChannelOptions, call?: CallOptions): Promise<unknown>;
  /** Takes a person out of a private or shared channel. */
  removeMemberFromChannel<TRow = Record<string, unknown>>(
    options: RemoveMemberFromChannelOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Takes a person out of a private or shared channel. */
  removeMemberFromChannel(options: RemoveMemberFromChannelOptions, call?: CallOptions): Promise<unknown>;
  /** Lists the recent chats of the connection's owner. */
  getChats(options: GetChatsOptions, call?: CallOptions): Promise<GetChatsReply>;
  /** Opens a chat with one or more people. Its `id` is the recipient for the location `Group chat`. */
  createChat(options: CreateChatOptions, call?: CallOptions): Promise<CreateChatReply>;
  /** Lets another person into a group chat. */
  addMemberToChat<TRow = Record<string, unknown>>(
    options: AddMemberToChatOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Lets another person into a group chat. */
  addMemberToChat(options: AddMemberToChatOptions, call?: CallOptions): Promise<unknown>;
  /** Lists who is in a chat or a channel. */
  listMembers(options: ListMembersOptions, call?: CallOptions): Promise<MemberList>;
  /** Lists the tags that a team has defined. */
  getTags(options: GetTagsOptions, call?: CallOptions): Promise<GetTagsReply>;
  /** Defines a tag in a team, and gives it to its first people. */
  createTag(options: CreateTagOptions, call?: CallOptions): Promise<Tag>;
  /** Reads a tag's name and how many people have it. */
  getTag(options: GetTagOptions, call?: CallOptions): Promise<Tag>;
  /** Renames a tag. */
  updateTag(options: UpdateTagOptions, call?: CallOptions): Promise<Tag>;
  /** Removes a tag from the team, and so from everyone who has it. */
  deleteTag<TRow = Record<string, unknown>>(
    options: DeleteTagOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Removes a tag from the team, and so from everyone who has it. */
  deleteTag(options: DeleteTagOptions, call?: CallOptions): Promise<unknown>;
  /** Lists who has a tag. */
  getTagMembers(options: GetTagMembersOptions, call?: CallOptions): Promise<GetTagMembersReply>;
  /** Gives a tag to a person. */
  addMemberToTag(options: AddMemberToTagOptions, call?: CallOptions): Promise<AddMemberToTagReply>;
  /** Takes a tag away from a person. */
  deleteTagMember<TRow = Record<string, unknown>>(
    options: DeleteTagMemberOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Takes a tag away from a person. */
  deleteTagMember(options: DeleteTagMemberOptions, call?: CallOptions): Promise<unknown>;
  /** Books a calendar event with a link for joining online, and invites its attendees. */
  createTeamsMeeting(options: CreateTeamsMeetingOptions, call?: CallOptions): Promise<Meeting>;
  /** Looks up a meeting by its id, its link or the number on its invitation. */
  getOnlineMeeting(options: GetOnlineMeetingOptions, call?: CallOptions): Promise<OnlineMeeting>;
  /** Lists the transcripts that were made of a meeting. */
  listMeetingTranscripts(
    options: ListMeetingTranscriptsOptions,
    call?: CallOptions,
  ): Promise<ListMeetingTranscriptsReply>;
  /** Tells when a transcript was made and where its text is. */
  getMeetingTranscript(options: GetMeetingTranscriptOptions, call?: CallOptions): Promise<Transcript>;
  /** Downloads the text of a transcript. */
  getMeetingTranscriptContent(
    options: GetMeetingTranscriptContentOptions,
    call?: CallOptions,
  ): Promise<string>;
  /** Lists the videos that were made of a meeting. */
  listMeetingRecordings(
    options: ListMeetingRecordingsOptions,
    call?: CallOptions,
  ): Promise<ListMeetingRecordingsReply>;
  /** Calls the Teams part of Microsoft Graph directly, for what no other method covers. */
  httpRequest<TRow = Record<string, unknown>>(
    options: HttpRequestOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Calls the Teams part of Microsoft Graph directly, for what no other method covers. */
  httpRequest(options: HttpRequestOptions, call?: CallOptions): Promise<unknown>;
  /**
   * An older way to write to one person as the Flow bot. Prefer `postMessageToConversation`.
   * @deprecated
   */
  postUserNotification<TRow = Record<string, unknown>>(
    options: PostUserNotificationOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /**
   * An older way to write to one person as the Flow bot. Prefer `postMessageToConversation`.
   * @deprecated
   */
  postUserNotification(options: PostUserNotificationOptions, call?: CallOptions): Promise<unknown>;
  /**
   * An older way to write in a channel as the Flow bot. Prefer `postMessageToConversation`.
   * @deprecated
   */
  postChannelNotification<TRow = Record<string, unknown>>(
    options: PostChannelNotificationOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /**
   * An older way to write in a channel as the Flow bot. Prefer `postMessageToConversation`.
   * @deprecated
   */
  postChannelNotification(options: PostChannelNotificationOptions, call?: CallOptions): Promise<unknown>;
  /**
   * An older way to write in a channel as the connection's owner. Prefer `postMessageToConversation`.
   * @deprecated
   */
  postMessageToChannel<TRow = Record<string, unknown>>(
    options: PostMessageToChannelOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /**
   * An older way to write in a channel as the connection's owner. Prefer `postMessageToConversation`.
   * @deprecated
   */
  postMessageToChannel(options: PostMessageToChannelOptions, call?: CallOptions): Promise<unknown>;
  /**
   * An older way to write in a channel as the connection's owner. Prefer `postMessageToConversation`.
   * @deprecated
   */
  postMessageToChannelV3(options: PostMessageToChannelV3Options, call?: CallOptions): Promise<MessageId>;
  /**
   * An older form of `replyWithMessageToConversation`.
   * @deprecated
   */
  postReplyToMessage<TRow = Record<string, unknown>>(
    options: PostReplyToMessageOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /**
   * An older form of `replyWithMessageToConversation`.
   * @deprecated
   */
  postReplyToMessage(options: PostReplyToMessageOptions, call?: CallOptions): Promise<unknown>;
  /**
   * An older form of `replyWithMessageToConversation`.
   * @deprecated
   */
  postReplyToMessageV2<TRow = Record<string, unknown>>(
    options: PostReplyToMessageV2Options,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /**
   * An older form of `replyWithMessageToConversation`.
   * @deprecated
   */
  postReplyToMessageV2(options: PostReplyToMessageV2Options, call?: CallOptions): Promise<unknown>;
  /**
   * An older way to show one person a card. Prefer `postCardToConversation`.
   * @deprecated
   */
  postUserAdaptiveCard(options: PostUserAdaptiveCardOptions, call?: CallOptions): Promise<MessageId>;
  /**
   * An older way to show a card in a channel. Prefer `postCardToConversation`.
   * @deprecated
   */
  postChannelAdaptiveCard(options: PostChannelAdaptiveCardOptions, call?: CallOptions): Promise<MessageId>;
  /**
   * The older form of `postCardAndWaitForResponse`, for one person.
   * @deprecated
   */
  subscribeUserFlowContinuation<TRow = Record<string, unknown>>(
    options: SubscribeUserFlowContinuationOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /**
   * The older form of `postCardAndWaitForResponse`, for one person.
   * @deprecated
   */
  subscribeUserFlowContinuation(
    options: SubscribeUserFlowContinuationOptions,
    call?: CallOptions,
  ): Promise<CardResponse>;
  /**
   * The older form of `postCardAndWaitForResponse`, for a channel.
   * @deprecated
   */
  subscribeChannelFlowContinuation<TRow = Record<string, unknown>>(
    options: SubscribeChannelFlowContinuationOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /**
   * The older form of `postCardAndWaitForResponse`, for a channel.
   * @deprecated
   */
  subscribeChannelFlowContinuation(
    options: SubscribeChannelFlowContinuationOptions,
    call?: CallOptions,
  ): Promise<CardResponse>;
  /** Starts a flow for each post in a channel. Replies in a thread do not count. */
  onNewChannelMessage<TRow = ChatMessage>(
    parameters: TriggerParameters<OnNewChannelMessageOptions>,
    trigger?: Partial<RowOption<TRow>> & PollOption,
  ): ConnectorTrigger<NoInfer<TRow>>;
  /** Starts a flow for each post in a channel that mentions the connection's owner. */
  onNewChannelMessageMentioningMe<TRow = ChatMessage>(
    parameters: TriggerParameters<OnNewChannelMessageMentioningMeOptions>,
    trigger?: Partial<RowOption<TRow>> & PollOption,
  ): ConnectorTrigger<NoInfer<TRow>>;
  /** Starts a flow for each message in the given chats or channels. */
  webhookNewMessageTrigger<TRow = MessageEvents>(
    parameters: TriggerParameters<WebhookNewMessageTriggerOptions>,
    trigger?: Partial<RowOption<TRow>>,
  ): ConnectorTrigger<NoInfer<TRow>>;
  /** Starts a flow for each message in any chat of the connection's owner. */
  webhookChatMessageTrigger<TRow = WebhookChatMessageTriggerItem>(
    parameters?: TriggerParameters<WebhookChatMessageTriggerOptions>,
    trigger?: Partial<RowOption<TRow>>,
  ): ConnectorTrigger<NoInfer<TRow>>;
  /** Starts a flow for each message that holds one of the given words. */
  webhookKeywordTrigger<TRow = MessageEvents>(
    parameters: TriggerParameters<WebhookKeywordTriggerOptions>,
    trigger?: Partial<RowOption<TRow>>,
  ): ConnectorTrigger<NoInfer<TRow>>;
  /** Starts a flow for each mention of the connection's owner in the given chats or channels. */
  webhookAtMentionTrigger<TRow = MessageEvents>(
    parameters: TriggerParameters<WebhookAtMentionTriggerOptions>,
    trigger?: Partial<RowOption<TRow>>,
  ): ConnectorTrigger<NoInfer<TRow>>;
  /** Starts a flow when someone puts a given emoji on a message. */
  webhookMessageReactionTrigger<TRow = WebhookMessageReactionTriggerItem>(
    parameters: TriggerParameters<WebhookMessageReactionTriggerOptions>,
    trigger?: Partial<RowOption<TRow>>,
  ): ConnectorTrigger<NoInfer<TRow>>;
  /** Starts a flow for each person who joins a team. */
  onGroupMembershipAdd<TRow = OnGroupMembershipAddItem>(
    parameters: TriggerParameters<OnGroupMembershipAddOptions>,
    trigger?: Partial<RowOption<TRow>> & PollOption,
  ): ConnectorTrigger<NoInfer<TRow>>;
  /** Starts a flow for each person who leaves a team. */
  onGroupMembershipRemoval<TRow = OnGroupMembershipAddItem>(
    parameters: TriggerParameters<OnGroupMembershipRemovalOptions>,
    trigger?: Partial<RowOption<TRow>> & PollOption,
  ): ConnectorTrigger<NoInfer<TRow>>;
}

export interface PostMessageToConversationOptions {
  /**
   * Who the message is from. `User` is the connection's owner.
   * @default "Flow bot"
   */
  poster: 'Power Virtual Agents' | 'Flow bot' | 'User';
  /** Where it goes: `Channel`, `Group chat` or `Chat with Flow bot`. */
  location: string;
  body: PostMessageToConversationBody;
}

export interface PostMessageToConversationReply {
  /** The message's id. */
  id?: string;
  /** A link to the message. */
  messageLink?: string;
  conversationId?: string;
}

export interface ReplyWithMessageToConversationOptions {
  /**
   * Who the message is from. `User` is the connection's owner.
   * @default "Flow bot"
   */
  poster: 'Flow bot' | 'User';
  /** `Channel`, since only channels have threads. */
  location: string;
  body: ReplyWithMessageToConversationBody;
}

export interface PostedMessage {
  /** The message's id. */
  id?: string;
  /** A link to the message. */
  messageLink?: string;
  conversationId?: string;
}

export interface PostCardToConversationOptions {
  /**
   * Who the message is from. `User` is the connection's owner.
   * @default "Flow bot"
   */
  poster: 'Power Apps' | 'Power Virtual Agents' | 'Flow bot' | 'User';
  /** Where it goes: `Channel`, `Group chat` or `Chat with Flow bot`. */
  location: string;
  body: PostCardToConversationBody;
}

export interface ReplyWithCardToConversationOptions {
  /**
   * Who the message is from. `User` is the connection's owner.
   * @default "Flow bot"
   */
  poster: 'Flow bot' | 'User';
  /** `Channel`, since only channels have threads. */
  location: string;
  body: ReplyWithCardToConversationBody;
}

export interface UpdateCardInConversationOptions {
  /**
   * Who the message is from. `User` is the connection's owner.
   * @default "Flow bot"
   */
  poster: 'Flow bot' | 'User';
  /** Where it goes: `Channel`, `Group chat` or `Chat with Flow bot`. */
  location: string;
  body: UpdateCardInConversationBody;
}

export interface PostCardAndWaitForResponseOptions {
  /**
   * Who the message is from. `User` is the connection's owner.
   * @default "Flow bot"
   */
  poster: 'Power Virtual Agents' | 'Flow bot';
  /** Where it goes: `Channel`, `Group chat` or `Chat with Flow bot`. */
  location: string;
  body: PostCardAndWaitForResponseBody;
}

export interface CardResponse {
  /** What was entered, under the ids of the card's inputs. */
  data?: Record<string, unknown>;
  /** Tells which button was pressed. */
  submitActionId?: string;
  responder?: Responder;
  responseTime?: string;
  messageId?: string;
  messageLink?: string;
  [key: string]: unknown;
}

export interface SubscribeUserMessageWithOptionsOptions {
  body?: SubscribeUserMessageWithOptionsBody;
}

export interface SubscribeUserMessageWithOptionsReply {
  /** The words on the button that was pressed. */
  selectedOption?: string;
  comments?: string;
  responseTime?: string;
  responder?: Responder;
  [key: string]: unknown;
}

export interface PostFeedNotificationOptions {
  /**
   * Who the message is from. `User` is the connection's owner.
   * @default "Flow bot"
   */
  poster: 'Flow bot';
  notificationType: 'groupchat' | 'team';
  body?: unknown;
}

export interface PostMessageToSelfOptions {
  body: PostMessageToSelfBody;
}

export interface ChatMessage {
  attachments?: Record<string, unknown>[];
  body?: ChatMessageBody;
  createdDateTime?: string;
  deleted?: boolean;
  etag?: string;
  from?: ChatMessageFrom;
  id?: string;
  importance?: string;
  lastModifiedDateTime?: string;
  locale?: string;
  mentions?: Record<string, unknown>[];
  messageType?: string;
  reactions?: Record<string, unknown>[];
  replyToId?: string;
  subject?: string;
  summary?: string;
}

export interface AtMentionUserOptions {
  /** The person's sign-in name, or their id in Entra ID. */
  userId: string;
}

export interface AtMentionUserReply {
  atMention?: string;
}

export interface AtMentionTagOptions {
  /** The team's id. */
  groupId: string;
  tagId: string;
}

export interface AtMentionTagReply {
  atMention?: string;
}

export interface GetMessageDetailsOptions {
  messageId: string;
  threadType: 'groupchat' | 'channel';
  body?: GetMessageDetailsBody;
}

export interface GetMessageDetailsReply {
  id?: string;
  createdDateTime?: string;
  subject?: string;
  webUrl?: string;
  from?: GetMessageDetailsReplyFrom;
  body?: GetMessageDetailsReplyBody;
  [key: string]: unknown;
}

export interface GetMessagesFromChannelOptions {
  /** The team's id. */
  groupId: string;
  /** The channel's id. */
  channelId: string;
}

export interface MessagePage {
  '@odata.context'?: string;
  '@odata.count'?: number;
  '@odata.nextLink'?: string;
  value?: ChatMessage[];
}

export interface PostMessageToChannelV2Options {
  /** The team's id. */
  groupId: string;
  /** The channel's id. */
  channelId: string;
  body: PostMessageToChannelV2Body;
}

export interface GetMessagesFromChatOptions {
  chatId: string;
  /** An OData condition. Build it with the `odata` tag. */
  $filter?: string;
  /** A member to sort by, followed by `asc` or `desc`. */
  $orderby?: string;
  /** The most items to give. */
  $top?: string;
}

export interface ListRepliesToMessageOptions {
  /** The team's id. */
  groupId: string;
  /** The channel's id. */
  channelId: string;
  messageId: string;
  /**
   * The most items to give.
   * @default 20
   */
  $top?: number;
}

export interface ListRepliesToMessageReply {
  value?: ListRepliesToMessageReplyValueItem[];
}

export interface GetAllTeamsReply {
  '@odata.context'?: string;
  value?: GetAllTeamsReplyValueItem[];
}

export interface GetAllAssociatedTeamsReply {
  '@odata.context'?: string;
  value?: GetAllAssociatedTeamsReplyValueItem[];
}

export interface GetTeamOptions {
  /** The team's id. */
  teamId: string;
}

export interface Team {
  id?: string;
  displayName?: string;
  description?: string;
  internalId?: string;
  webUrl?: string;
  isArchived?: boolean;
  memberSettings?: TeamMemberSettings;
  guestSettings?: TeamGuestSettings;
  messagingSettings?: TeamMessagingSettings;
  funSettings?: TeamFunSettings;
  discoverySettings?: TeamDiscoverySettings;
}

export interface CreateATeamOptions {
  body: CreateATeamBody;
}

export interface CreateATeamReply {
  newTeamId?: string;
}

export interface ListTeamMembersOptions {
  /** The team's id. */
  teamId: string;
  /** An OData condition. Build it with the `odata` tag. */
  $filter?: string;
  /** The most items to give. */
  $top?: string;
}

export interface MemberList {
  value?: MemberListValueItem[];
}

export interface AddMemberToTeamOptions {
  /** The team's id. */
  teamId: string;
  body: AddMemberToTeamBody;
}

export interface RemoveMemberFromTeamOptions {
  /** The team's id. */
  teamId: string;
  /** The `id` that the list of members gives, which is not the person's own id. */
  membershipId: string;
}

export interface GetChannelsForGroupOptions {
  /** The team's id. */
  groupId: string;
  /** An OData condition. Build it with the `odata` tag. */
  $filter?: string;
  /** A member to sort by, followed by `asc` or `desc`. */
  $orderby?: string;
}

export interface GetChannelsForGroupReply {
  '@odata.context'?: string;
  value?: Channel[];
}

export interface CreateChannelOptions {
  /** The team's id. */
  groupId: string;
  body: CreateChannelBody;
}

export interface CreateChannelReply {
  description?: string;
  displayName?: string;
  id?: string;
  membershipType?: string;
}

export interface GetAllChannelsForTeamOptions {
  /** The team's id. */
  groupId: string;
  /** An OData condition. Build it with the `odata` tag. */
  $filter?: string;
  /** A member to sort by, followed by `asc` or `desc`. */
  $orderby?: string;
}

export interface GetAllChannelsForTeamReply {
  '@odata.context'?: string;
  value?: GetAllChannelsForTeamReplyValueItem[];
}

export interface GetChannelOptions {
  /** The team's id. */
  groupId: string;
  /** The channel's id. */
  channelId: string;
}

export interface Channel {
  id?: string;
  displayName?: string;
  description?: string;
  email?: string;
  tenantId?: string;
  webUrl?: string;
  filesFolderWebUrl?: string;
  createdDateTime?: string;
  membershipType?: 'standard' | 'private' | 'unknownFutureValue' | 'shared';
}

export interface AddMemberToChannelOptions {
  /** The team's id. */
  groupId: string;
  /** The channel's id. */
  channelId: string;
  body: AddMemberToChannelBody;
}

export interface RemoveMemberFromChannelOptions {
  /** The team's id. */
  groupId: string;
  /** The channel's id. */
  channelId: string;
  /** The `id` that the list of members gives, which is not the person's own id. */
  membershipId: string;
}

export interface GetChatsOptions {
  /** @default "all" */
  chatType: 'all' | 'group' | 'meeting' | 'oneOnOne';
  /**
   * Keeps only the chats that have a title, or only those that have none.
   * @default "all"
   */
  topic: 'all' | 'isDefined' | 'notDefined';
}

export interface GetChatsReply {
  '@odata.context'?: string;
  value?: GetChatsReplyValueItem[];
}

export interface CreateChatOptions {
  body: CreateChatBody;
}

export interface CreateChatReply {
  id?: string;
}

export interface AddMemberToChatOptions {
  chatId: string;
  body: AddMemberToChatBody;
}

export interface ListMembersOptions {
  threadType: 'groupchat' | 'channel';
  /** An OData condition. Build it with the `odata` tag. */
  $filter?: string;
  body?: ListMembersBody;
}

export interface GetTagsOptions {
  /** The team's id. */
  groupId: string;
}

export interface GetTagsReply {
  '@odata.context'?: string;
  value?: GetTagsReplyValueItem[];
}

export interface CreateTagOptions {
  /** The team's id. */
  groupId: string;
  body: CreateTagBody;
}

export interface Tag {
  '@odata.type'?: string;
  id?: string;
  teamId?: string;
  displayName?: string;
  memberCount?: number;
}

export interface GetTagOptions {
  /** The team's id. */
  groupId: string;
  tagId: string;
}

export interface UpdateTagOptions {
  /** The team's id. */
  groupId: string;
  tagId: string;
  body: UpdateTagBody;
}

export interface DeleteTagOptions {
  /** The team's id. */
  groupId: string;
  tagId: string;
}

export interface GetTagMembersOptions {
  /** The team's id. */
  groupId: string;
  tagId: string;
}

export interface GetTagMembersReply {
  value?: GetTagMembersReplyValueItem[];
}

export interface AddMemberToTagOptions {
  /** The team's id. */
  groupId: string;
  tagId: string;
  body: AddMemberToTagBody;
}

export interface AddMemberToTagReply {
  /** The person's id in Entra ID. */
  userId?: string;
}

export interface DeleteTagMemberOptions {
  /** The team's id. */
  groupId: string;
  tagId: string;
  /** The `id` that `getTagMembers` gives. */
  tagMemberId: string;
}

export interface CreateTeamsMeetingOptions {
  calendarid: 'Birthdays' | 'Calendar' | 'United States holidays';
  body: CreateTeamsMeetingBody;
}

export interface Meeting {
  id?: string;
  createdDateTime?: string;
  lastModifiedDateTime?: string;
  categories?: unknown[];
  timeZone?: string;
  reminderMinutesBeforeStart?: number;
  isReminderOn?: boolean;
  hasAttachments?: boolean;
  subject?: string;
  bodyPreview?: string;
  importance?: string;
  sensitivity?: string;
  isAllDay?: boolean;
  isCancelled?: boolean;
  isOrganizer?: boolean;
  responseRequested?: boolean;
  showAs?: string;
  type?: string;
  webLink?: string;
  onlineMeetingUrl?: string;
  allowNewTimeProposals?: boolean;
  recurrence?: MeetingRecurrence;
  responseStatus?: MeetingResponseStatus;
  body?: MeetingBody;
  start?: MeetingStart;
  end?: MeetingEnd;
  location?: MeetingLocation;
  attendees?: MeetingAttendeesItem[];
  organizer?: MeetingOrganizer;
  onlineMeeting?: MeetingOnlineMeeting;
}

export interface GetOnlineMeetingOptions {
  lookupType: 'meetingId' | 'joinWebUrl' | 'joinMeetingId';
  /** The id, link or number, as `lookupType` says. */
  lookupValue: string;
}

export interface OnlineMeeting {
  id?: string;
  subject?: string;
  startDateTime?: string;
  endDateTime?: string;
  creationDateTime?: string;
  joinWebUrl?: string;
  joinMeetingIdSettings?: OnlineMeetingJoinMeetingIdSettings;
  participants?: OnlineMeetingParticipants;
  audioConferencing?: OnlineMeetingAudioConferencing;
  isEntryExitAnnounced?: boolean;
  allowedPresenters?: string;
  lobbyBypassSettings?: OnlineMeetingLobbyBypassSettings;
  recordAutomatically?: boolean;
  allowMeetingChat?: string;
  meetingOptionsWebUrl?: string;
}

export interface ListMeetingTranscriptsOptions {
  /** The `id` that `getOnlineMeeting` gives. */
  meetingId: string;
}

export interface ListMeetingTranscriptsReply {
  '@odata.context'?: string;
  value?: Transcript[];
}

export interface GetMeetingTranscriptOptions {
  /** The `id` that `getOnlineMeeting` gives. */
  meetingId: string;
  transcriptId: string;
}

export interface Transcript {
  id?: string;
  createdDateTime?: string;
  transcriptContentUrl?: string;
  meetingId?: string;
  meetingOrganizerId?: string;
  callId?: string;
}

export interface GetMeetingTranscriptContentOptions {
  /** The `id` that `getOnlineMeeting` gives. */
  meetingId: string;
  transcriptId: string;
}

export interface ListMeetingRecordingsOptions {
  /** The `id` that `getOnlineMeeting` gives. */
  meetingId: string;
}

export interface ListMeetingRecordingsReply {
  '@odata.context'?: string;
  value?: ListMeetingRecordingsReplyValueItem[];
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

export interface PostUserNotificationOptions {
  body: PostUserNotificationBody;
}

export interface PostChannelNotificationOptions {
  /** The team's id. */
  groupId: string;
  body: PostChannelNotificationBody;
}

export interface PostMessageToChannelOptions {
  /** The team's id. */
  groupId: string;
  /** The channel's id. */
  channelId: string;
  body: PostMessageToChannelBody;
}

export interface PostMessageToChannelV3Options {
  /** The team's id. */
  groupId: string;
  /** The channel's id. */
  channelId: string;
  body: PostMessageToChannelV3Body;
}

export interface MessageId {
  id?: string;
}

export interface PostReplyToMessageOptions {
  /** The team's id. */
  groupId: string;
  /** The channel's id. */
  channelId: string;
  messageId: string;
  body: PostReplyToMessageBody;
}

export interface PostReplyToMessageV2Options {
  /** The team's id. */
  groupId: string;
  /** The channel's id. */
  channelId: string;
  messageId: string;
  body: PostReplyToMessageV2Body;
}

export interface PostUserAdaptiveCardOptions {
  body: PostUserAdaptiveCardBody;
}

export interface PostChannelAdaptiveCardOptions {
  /** The team's id. */
  groupId: string;
  body: PostChannelAdaptiveCardBody;
}

export interface SubscribeUserFlowContinuationOptions {
  body: SubscribeUserFlowContinuationBody;
}

export interface SubscribeChannelFlowContinuationOptions {
  /** The team's id. */
  groupId: string;
  body: SubscribeChannelFlowContinuationBody;
}

export interface OnNewChannelMessageOptions {
  /** The team's id. */
  groupId: string;
  /** The channel's id. */
  channelId: string;
}

export interface OnNewChannelMessageMentioningMeOptions {
  /** The team's id. */
  groupId: string;
  /** The channel's id. */
  channelId: string;
}

export interface WebhookNewMessageTriggerOptions {
  threadType: 'groupchat' | 'channel';
  body?: WatchedConversations;
}

export interface MessageEvents {
  value?: MessageEventsValueItem[];
  [key: string]: unknown;
}

export interface WebhookChatMessageTriggerOptions {
  body?: WebhookChatMessageTriggerBody;
}

export interface WebhookChatMessageTriggerItem {
  value?: WebhookChatMessageTriggerItemValueItem[];
}

export interface WebhookKeywordTriggerOptions {
  threadType: 'groupchat' | 'channel';
  /** The words to watch for, separated by commas. */
  $search: string;
  body?: WatchedConversations;
}

export interface WebhookAtMentionTriggerOptions {
  threadType: 'groupchat' | 'channel';
  body?: WatchedConversations;
}

export interface WebhookMessageReactionTriggerOptions {
  reactionKey: string;
  frequency: 'Multiple' | 'Once';
  runningPolicy: 'Myself' | 'Everyone';
  threadType: 'groupchat' | 'channel';
  body?: WatchedConversations;
}

export interface WebhookMessageReactionTriggerItem {
  threadType?: 'groupchat' | 'channel';
  chatId?: string;
  teamId?: string;
  channelId?: string;
  messageId?: string;
  replyToId?: string;
  /** A link to the message. */
  messageLink?: string;
  /** The person's id in Entra ID. */
  userId?: string;
  messageReaction?: string;
}

export interface OnGroupMembershipAddOptions {
  /** The team's id. */
  groupId: string;
}

export interface OnGroupMembershipAddItem {
  id?: string;
}

export interface OnGroupMembershipRemovalOptions {
  /** The team's id. */
  groupId: string;
}

export interface PostMessageToConversationBody {
  /** For a channel, its ids. For a group chat, its id. For a chat with the bot, the person's address. */
  recipient: string | PostMessageToConversationBodyRecipientChoice;
  /** A string is sent as text, encoded. For markup, use the `html` tag of power-flowgen. */
  messageBody: string | Html;
  /** A heading, for a channel's post by `User`. */
  subject?: string;
  /** With `true`, it also shows in the person's activity feed. */
  isAlert?: boolean;
  [key: string]: unknown;
}

export interface ReplyWithMessageToConversationBody {
  recipient: ChannelIds;
  /** The id of the post that began the thread. */
  parentMessageId: string;
  /** A string is sent as text, encoded. For markup, use the `html` tag of power-flowgen. */
  messageBody: string | Html;
  [key: string]: unknown;
}

export interface PostCardToConversationBody {
  /** For a channel, its ids. For a group chat, its id. For a chat with the bot, the person's address. */
  recipient: string | ChannelIds;
  /** The card as JSON text, which is sent as it is. Make it with `JSON.stringify`. */
  messageBody: string;
  /** With `true`, it also shows in the person's activity feed. */
  isAlert?: boolean;
  [key: string]: unknown;
}

export interface ReplyWithCardToConversationBody {
  recipient: ChannelIds;
  /** The id of the post that began the thread. */
  parentMessageId: string;
  /** The card as JSON text, which is sent as it is. Make it with `JSON.stringify`. */
  messageBody: string;
  [key: string]: unknown;
}

export interface UpdateCardInConversationBody {
  /** For a channel, its ids. For a group chat, its id. */
  recipient?: string | ChannelIds;
  /** The id of the message that holds the card. */
  messageId: string;
  /** The card as JSON text, which is sent as it is. Make it with `JSON.stringify`. */
  messageBody: string;
  [key: string]: unknown;
}

export interface PostCardAndWaitForResponseBody {
  body: PostCardAndWaitForResponseBodyBody;
}

export interface Responder {
  objectId?: string;
  tenantId?: string;
  email?: string;
  userPrincipalName?: string;
  displayName?: string;
}

export interface SubscribeUserMessageWithOptionsBody {
  body?: SubscribeUserMessageWithOptionsBodyBody;
  [key: string]: unknown;
}

export interface PostMessageToSelfBody {
  body: PostMessageToSelfBodyBody;
}

export interface ChatMessageBody {
  content?: string;
  contentType?: string;
}

export interface ChatMessageFrom {
  application?: Record<string, unknown>;
  device?: string;
  user?: ChatMessageFromUser;
}

export interface GetMessageDetailsBody {
  /** For a channel, its ids. For a group chat, its id. */
  recipient?: string | GetMessageDetailsBodyRecipientChoice;
  [key: string]: unknown;
}

export interface GetMessageDetailsReplyFrom {
  user?: GetMessageDetailsReplyFromUser;
  [key: string]: unknown;
}

export interface GetMessageDetailsReplyBody {
  contentType?: string;
  content?: string;
  plainTextContent?: string;
  [key: string]: unknown;
}

export interface PostMessageToChannelV2Body {
  subject?: string;
  body: PostMessageToChannelV2BodyBody;
}

export interface ListRepliesToMessageReplyValueItem {
  id?: string;
  replyToId?: string;
  etag?: string;
  messageType?: string;
  createdDateTime?: string;
  lastModifiedDateTime?: string;
  lastEditedDateTime?: string;
  deletedDateTime?: string;
  subject?: string;
  summary?: string;
  chatId?: string;
  importance?: string;
  locale?: string;
  webUrl?: string;
  policyViolation?: Record<string, unknown>;
  eventDetail?: Record<string, unknown>;
  from?: ListRepliesToMessageReplyValueItemFrom;
  body?: ListRepliesToMessageReplyValueItemBody;
  channelIdentity?: ListRepliesToMessageReplyValueItemChannelIdentity;
  attachments?: Record<string, unknown>[];
  mentions?: Record<string, unknown>[];
  reactions?: Record<string, unknown>[];
  messageHistory?: Record<string, unknown>[];
}

export interface GetAllTeamsReplyValueItem {
  description?: string;
  displayName?: string;
  id?: string;
}

export interface GetAllAssociatedTeamsReplyValueItem {
  id?: string;
  displayName?: string;
  tenantId?: string;
}

export interface TeamMemberSettings {
  allowCreateUpdateChannels?: boolean;
  allowDeleteChannels?: boolean;
  allowAddRemoveApps?: boolean;
  allowCreateUpdateRemoveTabs?: boolean;
  allowCreateUpdateRemoveConnectors?: boolean;
}

export interface TeamGuestSettings {
  allowCreateUpdateChannels?: boolean;
  allowDeleteChannels?: boolean;
}

export interface TeamMessagingSettings {
  allowUserEditMessages?: boolean;
  allowUserDeleteMessages?: boolean;
  allowOwnerDeleteMessages?: boolean;
  allowTeamMentions?: boolean;
  allowChannelMentions?: boolean;
}

export interface TeamFunSettings {
  allowGiphy?: boolean;
  giphyContentRating?: string;
  allowStickersAndMemes?: boolean;
  allowCustomMemes?: boolean;
}

export interface TeamDiscoverySettings {
  showInTeamsSearchAndSuggestions?: boolean;
}

export interface CreateATeamBody {
  displayName: string;
  description: string;
  /** @default "Public" */
  visibility?: 'Private' | 'Public';
}

export interface MemberListValueItem {
  displayName?: string;
  email?: string;
  id?: string;
  roles?: string[];
  tenantId?: string;
  /** The person's id in Entra ID. */
  userId?: string;
  visibleHistoryStartDateTime?: string;
}

export interface AddMemberToTeamBody {
  /** The person's sign-in name, or their id in Entra ID. */
  userId: string;
  /** With `true`, the person becomes an owner. */
  owner?: boolean;
}

export interface CreateChannelBody {
  description?: string;
  displayName: string;
  /** @default "standard" */
  membershipType?: 'standard' | 'private' | 'shared';
}

export interface GetAllChannelsForTeamReplyValueItem {
  ownerTeamId?: string;
  id?: string;
  displayName?: string;
  description?: string;
  email?: string;
  tenantId?: string;
  webUrl?: string;
  filesFolderWebUrl?: string;
  createdDateTime?: string;
  membershipType?: 'standard' | 'private' | 'unknownFutureValue' | 'shared';
}

export interface AddMemberToChannelBody {
  /** The person's sign-in name, or their id in Entra ID. */
  userId: string;
  /** With `true`, the person becomes an owner. */
  owner?: boolean;
}

export interface GetChatsReplyValueItem {
  topic?: string;
  createdDateTime?: string;
  lastUpdatedDateTime?: string;
  id?: string;
}

export interface CreateChatBody {
  topic?: string;
  /** Addresses, separated by semicolons. */
  members: string;
}

export interface AddMemberToChatBody {
  /** The person's sign-in name, or their id in Entra ID. */
  userId: string;
  /** With `true`, the person becomes an owner. */
  owner?: boolean;
  visibleHistoryStartDateTime?: string;
}

export interface ListMembersBody {
  /** For a channel, its ids. For a group chat, its id. */
  recipient?: string | ChannelIds;
  [key: string]: unknown;
}

export interface GetTagsReplyValueItem {
  id?: string;
  teamId?: string;
  displayName?: string;
  memberCount?: number;
}

export interface CreateTagBody {
  displayName: string;
  /** The people's ids in Entra ID, separated by semicolons. */
  members: string;
}

export interface UpdateTagBody {
  displayName: string;
}

export interface GetTagMembersReplyValueItem {
  id?: string;
  tenantId?: string;
  displayName?: string;
  /** The person's id in Entra ID. */
  userId?: string;
}

export interface AddMemberToTagBody {
  /** The person's id in Entra ID. */
  userId: string;
}

export interface CreateTeamsMeetingBody {
  subject: string;
  body: CreateTeamsMeetingBodyBody;
  /** A Windows name, such as `W. Europe Standard Time`. */
  timeZone: string;
  start: CreateTeamsMeetingBodyStart;
  end: CreateTeamsMeetingBodyEnd;
  /** Addresses, separated by semicolons. */
  requiredAttendees?: string;
  /** Addresses, separated by semicolons. */
  optionalAttendees?: string;
  location?: CreateTeamsMeetingBodyLocation;
  importance?: 'low' | 'normal' | 'high';
  recurrence?: CreateTeamsMeetingBodyRecurrence;
  isAllDay?: boolean;
  reminderMinutesBeforeStart?: number;
  isReminderOn?: boolean;
  showAs?: 'free' | 'tentative' | 'busy' | 'oof' | 'workingElsewhere' | 'unknown';
  responseRequested?: boolean;
  /** @default true */
  isOnlineMeeting?: boolean;
  /** @default "teamsForBusiness" */
  onlineMeetingProvider?: string;
}

export interface MeetingRecurrence {
  pattern?: Record<string, unknown>;
  range?: Record<string, unknown>;
}

export interface MeetingResponseStatus {
  response?: string;
  time?: string;
}

export interface MeetingBody {
  contentType?: string;
  content?: string;
}

export interface MeetingStart {
  dateTime?: string;
}

export interface MeetingEnd {
  dateTime?: string;
}

export interface MeetingLocation {
  displayName?: string;
}

export interface MeetingAttendeesItem {
  type?: string;
  status?: MeetingAttendeesItemStatus;
  emailAddress?: MeetingAttendeesItemEmailAddress;
}

export interface MeetingOrganizer {
  emailAddress?: MeetingOrganizerEmailAddress;
}

export interface MeetingOnlineMeeting {
  joinUrl?: string;
}

export interface OnlineMeetingJoinMeetingIdSettings {
  joinMeetingId?: string;
  isPasscodeRequired?: boolean;
  passcode?: string;
}

export interface OnlineMeetingParticipants {
  organizer?: OnlineMeetingParticipantsOrganizer;
}

export interface OnlineMeetingAudioConferencing {
  conferenceId?: string;
  tollNumber?: string;
  tollFreeNumber?: string;
  dialinUrl?: string;
}

export interface OnlineMeetingLobbyBypassSettings {
  scope?: string;
  isDialInBypassEnabled?: boolean;
}

export interface ListMeetingRecordingsReplyValueItem {
  id?: string;
  createdDateTime?: string;
  recordingContentUrl?: string;
  meetingId?: string;
  meetingOrganizerId?: string;
  callId?: string;
}

export interface PostUserNotificationBody {
  recipient: PostUserNotificationBodyRecipient;
  /** Sent as it is, without encoding. */
  messageBody: string;
  messageTitle?: string;
  [key: string]: unknown;
}

export interface PostChannelNotificationBody {
  recipient: PostChannelNotificationBodyRecipient;
  /** Sent as it is, without encoding. */
  messageBody: string;
  messageTitle?: string;
  [key: string]: unknown;
}

export interface PostMessageToChannelBody {
  rootMessage: PostMessageToChannelBodyRootMessage;
}

export interface PostMessageToChannelV3Body {
  subject?: string;
  body: PostMessageToChannelV3BodyBody;
}

export interface PostReplyToMessageBody {
  subject?: string;
  body: PostReplyToMessageBodyBody;
}

export interface PostReplyToMessageV2Body {
  subject?: string;
  body: PostReplyToMessageV2BodyBody;
}

export interface PostUserAdaptiveCardBody {
  recipient: PostUserAdaptiveCardBodyRecipient;
  /** The card as JSON text, which is sent as it is. Make it with `JSON.stringify`. */
  messageBody: string;
  messageTitle?: string;
  [key: string]: unknown;
}

export interface PostChannelAdaptiveCardBody {
  recipient: PostChannelAdaptiveCardBodyRecipient;
  /** The card as JSON text, which is sent as it is. Make it with `JSON.stringify`. */
  messageBody: string;
  messageTitle?: string;
  [key: string]: unknown;
}

export interface SubscribeUserFlowContinuationBody {
  body: SubscribeUserFlowContinuationBodyBody;
}

export interface SubscribeChannelFlowContinuationBody {
  body: SubscribeChannelFlowContinuationBodyBody;
}

export interface WatchedConversations {
  /** The team's id. */
  groupId?: string;
  /** The channels' ids. */
  channels?: string[];
  [key: string]: unknown;
}

export interface MessageEventsValueItem {
  /** Pass it to `getMessageDetails` for the text. */
  messageId?: string;
  linkToMessage?: string;
  [key: string]: unknown;
}

export type WebhookChatMessageTriggerBody = Record<string, never>;

export interface WebhookChatMessageTriggerItemValueItem {
  conversationId?: string;
  messageId?: string;
  linkToMessage?: string;
}

export interface PostMessageToConversationBodyRecipientChoice {
  /** The team's id. */
  groupId: string;
  /** The channel's id. */
  channelId: string;
}

export interface ChannelIds {
  /** The team's id. */
  groupId: string;
  /** The channel's id. */
  channelId: string;
}

export interface PostCardAndWaitForResponseBodyBody {
  recipient: PostCardAndWaitForResponseBodyBodyRecipient;
  /** The card as JSON text, which is sent as it is. Make it with `JSON.stringify`. */
  messageBody: string;
  /**
   * Shown in place of the card once it has been submitted.
   * @default "Thanks for your response!"
   */
  updateMessage?: string;
}

export interface SubscribeUserMessageWithOptionsBodyBody {
  recipient?: SubscribeUserMessageWithOptionsBodyBodyRecipient;
  messageTitle?: string;
  /** Sent as it is, without encoding. */
  messageBody?: string;
  /** The words on the buttons. */
  options?: string[];
  [key: string]: unknown;
}

export interface PostMessageToSelfBodyBody {
  /** @default "text" */
  contentType?: 'text' | 'html';
  content: string;
}

export interface ChatMessageFromUser {
  displayName?: string;
  id?: string;
  identityProvider?: string;
}

export interface GetMessageDetailsBodyRecipientChoice {
  /** The team's id. */
  groupId?: string;
  /** The channel's id. */
  channelId?: string;
  [key: string]: unknown;
}

export interface GetMessageDetailsReplyFromUser {
  id?: string;
  displayName?: string;
  [key: string]: unknown;
}

export interface PostMessageToChannelV2BodyBody {
  content: string;
  /** @default "html" */
  contentType: 'html' | 'text';
}

export interface ListRepliesToMessageReplyValueItemFrom {
  application?: Record<string, unknown>;
  device?: Record<string, unknown>;
  user?: ListRepliesToMessageReplyValueItemFromUser;
}

export interface ListRepliesToMessageReplyValueItemBody {
  contentType?: string;
  content?: string;
}

export interface ListRepliesToMessageReplyValueItemChannelIdentity {
  teamId?: string;
  channelId?: string;
}

export interface CreateTeamsMeetingBodyBody {
  content: string;
  /** @default "html" */
  contentType?: string;
}

export interface CreateTeamsMeetingBodyStart {
  /** The time on the clock in `timeZone`, such as `2026-05-04T14:00:00`. */
  dateTime: string;
}

export interface CreateTeamsMeetingBodyEnd {
  /** The time on the clock in `timeZone`, such as `2026-05-04T14:00:00`. */
  dateTime: string;
}

export interface CreateTeamsMeetingBodyLocation {
  displayName?: string;
}

export interface CreateTeamsMeetingBodyRecurrence {
  pattern?: CreateTeamsMeetingBodyRecurrencePattern;
  range?: CreateTeamsMeetingBodyRecurrenceRange;
}

export interface MeetingAttendeesItemStatus {
  response?: string;
  time?: string;
}

export interface MeetingAttendeesItemEmailAddress {
  name?: string;
  address?: string;
}

export interface MeetingOrganizerEmailAddress {
  name?: string;
  address?: string;
}

export interface OnlineMeetingParticipantsOrganizer {
  upn?: string;
  identity?: OnlineMeetingParticipantsOrganizerIdentity;
}

export interface PostUserNotificationBodyRecipient {
  /** The person's address. */
  to: string;
  summary?: string;
  /** With `true`, it also shows in the person's activity feed. */
  isAlert?: boolean;
}

export interface PostChannelNotificationBodyRecipient {
  /** The channel's id. */
  channelId: string;
}

export interface PostMessageToChannelBodyRootMessage {
  body: PostMessageToChannelBodyRootMessageBody;
}

export interface PostMessageToChannelV3BodyBody {
  /** A string is sent as text, encoded. For markup, use the `html` tag of power-flowgen. */
  content: string | Html;
  /** @default "html" */
  contentType?: 'html' | 'text';
}

export interface PostReplyToMessageBodyBody {
  content: string;
  /** @default "html" */
  contentType: 'html' | 'text';
}

export interface PostReplyToMessageV2BodyBody {
  /** A string is sent as text, encoded. For markup, use the `html` tag of power-flowgen. */
  content: string | Html;
  /** @default "html" */
  contentType?: 'html' | 'text';
}

export interface PostUserAdaptiveCardBodyRecipient {
  /** The person's address. */
  to: string;
  summary?: string;
  /** With `true`, it also shows in the person's activity feed. */
  isAlert?: boolean;
}

export interface PostChannelAdaptiveCardBodyRecipient {
  /** The channel's id. */
  channelId: string;
}

export interface SubscribeUserFlowContinuationBodyBody {
  /** Shown in place of the card once it has been submitted. */
  updateMessage?: string;
  shouldUpdateCard?: boolean;
  recipient: SubscribeUserFlowContinuationBodyBodyRecipient;
  /** The card as JSON text, which is sent as it is. Make it with `JSON.stringify`. */
  messageBody: string;
}

export interface SubscribeChannelFlowContinuationBodyBody {
  /** Shown in place of the card once it has been submitted. */
  updateMessage?: string;
  shouldUpdateCard?: boolean;
  recipient: SubscribeChannelFlowContinuationBodyBodyRecipient;
  /** The card as JSON text, which is sent as it is. Make it with `JSON.stringify`. */
  messageBody: string;
}

export interface PostCardAndWaitForResponseBodyBodyRecipient {
  /** For a chat with the bot, the person's address. */
  to?: string;
  /** The team's id. */
  groupId?: string;
  /** The channel's id. */
  channelId?: string;
  [key: string]: unknown;
}

export interface SubscribeUserMessageWithOptionsBodyBodyRecipient {
  /** The person's address. */
  to: string;
  summary?: string;
  /** With `true`, it also shows in the person's activity feed. */
  isAlert?: boolean;
}

export interface ListRepliesToMessageReplyValueItemFromUser {
  id?: string;
  displayName?: string;
  userIdentityType?: string;
  tenantId?: string;
}

export interface CreateTeamsMeetingBodyRecurrencePattern {
  type?: '' | 'daily' | 'weekly' | 'relativeMonthly' | 'relativeYearly';
  interval?: number;
  daysOfWeek?: string[];
  index?: '' | 'first' | 'second' | 'third' | 'fourth' | 'last';
}

export interface CreateTeamsMeetingBodyRecurrenceRange {
  startDate?: string;
  endDate?: string;
}

export interface OnlineMeetingParticipantsOrganizerIdentity {
  user?: OnlineMeetingParticipantsOrganizerIdentityUser;
}

export interface PostMessageToChannelBodyRootMessageBody {
  /** A string is sent as text, encoded. For markup, use the `html` tag of power-flowgen. */
  content: string | Html;
  /** @default 1 */
  contentType?: number;
}

export interface SubscribeUserFlowContinuationBodyBodyRecipient {
  to: string;
  summary?: string;
  isAlert?: boolean;
}

export interface SubscribeChannelFlowContinuationBodyBodyRecipient {
  groupId?: string;
  channelId: string;
}

export interface OnlineMeetingParticipantsOrganizerIdentityUser {
  id?: string;
  displayName?: string;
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
