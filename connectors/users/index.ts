// Written by `flowgen connector add`. To change it, edit the definition and add that again.
import { connector } from 'power-flowgen';
import definition from './apiDefinition.swagger.json' with { type: 'json' };
import samples from './samples.json' with { type: 'json' };

/** People in the organization's directory, through the Office 365 Users connector. */
export const users = connector<Users>({
  name: 'users',
  apiId: 'shared_office365users',
  definition,
  samples,
  operations: {
    myProfileV2: 'MyProfile_V2',
    updateMyProfile: 'UpdateMyProfile',
    userProfileV2: 'UserProfile_V2',
    managerV2: 'Manager_V2',
    directReportsV2: 'DirectReports_V2',
    searchUserV2: 'SearchUserV2',
    relevantPeople: 'RelevantPeople',
    userPhotoV2: 'UserPhoto_V2',
    userPhotoMetadata: 'UserPhotoMetadata',
    updateMyPhoto: 'UpdateMyPhoto',
    myTrendingDocuments: 'MyTrendingDocuments',
    trendingDocuments: 'TrendingDocuments',
    httpRequest: 'HttpRequest',
    myProfile: 'MyProfile',
    userProfile: 'UserProfile',
    manager: 'Manager',
    directReports: 'DirectReports',
    searchUser: 'SearchUser',
    userPhoto: 'UserPhoto',
  },
});

export interface Users {
  /** Reads the directory entry of the connection's owner. */
  myProfileV2(options?: MyProfileV2Options, call?: CallOptions): Promise<Profile>;
  /** Changes what the connection's owner says about themselves, such as skills and interests. */
  updateMyProfile<TRow = Record<string, unknown>>(
    options: UpdateMyProfileOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Changes what the connection's owner says about themselves, such as skills and interests. */
  updateMyProfile(options?: UpdateMyProfileOptions, call?: CallOptions): Promise<unknown>;
  /** Reads one person's directory entry. Fails with 404 if there is no such person. */
  userProfileV2(options: UserProfileV2Options, call?: CallOptions): Promise<Profile>;
  /** Finds out whom a person reports to. Fails with 404 if the directory names nobody. */
  managerV2(options: ManagerV2Options, call?: CallOptions): Promise<Profile>;
  /** Lists the people who report to a person. */
  directReportsV2(options: DirectReportsV2Options, call?: CallOptions): Promise<DirectReportsV2Reply>;
  /** Finds people by the start of a name or an address, a page at a time. */
  searchUserV2(options?: SearchUserV2Options, call?: PageOption): Promise<SearchUserV2Reply>;
  /** Lists the people with whom a person works most, closest first. */
  relevantPeople(options: RelevantPeopleOptions, call?: CallOptions): Promise<RelevantPeopleReply>;
  /** Downloads a person's picture. Fails if there is none, so ask `userPhotoMetadata` first. */
  userPhotoV2(
    options: UserPhotoV2Options,
    call?: CallOptions,
  ): Promise<UserPhotoV2Reply & { $content: string }>;
  /** Tells whether a person has a picture, and its size and format. */
  userPhotoMetadata(options: UserPhotoMetadataOptions, call?: CallOptions): Promise<PhotoMetadata>;
  /** Replaces the picture of the connection's owner. */
  updateMyPhoto<TRow = Record<string, unknown>>(
    options: UpdateMyPhotoOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Replaces the picture of the connection's owner. */
  updateMyPhoto(options: UpdateMyPhotoOptions, call?: CallOptions): Promise<unknown>;
  /** Lists files that are popular among the colleagues of the connection's owner. */
  myTrendingDocuments(
    options?: MyTrendingDocumentsOptions,
    call?: CallOptions,
  ): Promise<MyTrendingDocumentsReply>;
  /** Lists files that are popular among a person's colleagues. */
  trendingDocuments(options: TrendingDocumentsOptions, call?: CallOptions): Promise<TrendingDocumentsReply>;
  /** Calls Microsoft Graph directly, under `/me` or `/users/{id}`, for what no other method covers. */
  httpRequest<TRow = Record<string, unknown>>(
    options: HttpRequestOptions,
    call: CallOptions & RowOption<TRow>,
  ): Promise<TRow>;
  /** Calls Microsoft Graph directly, under `/me` or `/users/{id}`, for what no other method covers. */
  httpRequest(options: HttpRequestOptions, call?: CallOptions): Promise<unknown>;
  /**
   * The older form of `myProfileV2`, whose reply has capitalized members.
   * @deprecated
   */
  myProfile(options?: Record<string, never>, call?: CallOptions): Promise<DirectoryUser>;
  /**
   * The older form of `userProfileV2`, whose reply has capitalized members.
   * @deprecated
   */
  userProfile(options: UserProfileOptions, call?: CallOptions): Promise<DirectoryUser>;
  /**
   * The older form of `managerV2`, whose reply has capitalized members.
   * @deprecated
   */
  manager(options: ManagerOptions, call?: CallOptions): Promise<DirectoryUser>;
  /**
   * The older form of `directReportsV2`, whose reply is a bare list.
   * @deprecated
   */
  directReports(options: DirectReportsOptions, call?: CallOptions): Promise<DirectoryUser[]>;
  /**
   * The older form of `searchUserV2`, whose reply is a bare list.
   * @deprecated
   */
  searchUser(options?: SearchUserOptions, call?: CallOptions): Promise<DirectoryUser[]>;
  /**
   * The older form of `userPhotoV2`.
   * @deprecated
   */
  userPhoto(options: UserPhotoOptions, call?: CallOptions): Promise<UserPhotoReply & { $content: string }>;
}

export interface MyProfileV2Options {
  /** The members to give, separated by commas. */
  $select?: string;
}

export interface Profile {
  aboutMe?: string;
  accountEnabled?: boolean;
  birthday?: string;
  businessPhones?: string[];
  city?: string;
  companyName?: string;
  country?: string;
  department?: string;
  displayName?: string;
  givenName?: string;
  hireDate?: string;
  /** The id in Entra ID. */
  id?: string;
  interests?: string[];
  jobTitle?: string;
  /** Absent for a person who has no mailbox. */
  mail?: string;
  mailNickname?: string;
  mobilePhone?: string;
  mySite?: string;
  officeLocation?: string;
  pastProjects?: string[];
  postalCode?: string;
  preferredLanguage?: string;
  preferredName?: string;
  responsibilities?: string[];
  schools?: string[];
  skills?: string[];
  state?: string;
  streetAddress?: string;
  surname?: string;
  /** The sign-in name, which may differ from the mail address. */
  userPrincipalName?: string;
  userType?: string;
}

export interface UpdateMyProfileOptions {
  body?: ProfileChanges;
}

export interface UserProfileV2Options {
  /** The person's sign-in name, or their id in Entra ID. */
  id: string;
  /** The members to give, separated by commas. */
  $select?: string;
}

export interface ManagerV2Options {
  /** The person's sign-in name, or their id in Entra ID. */
  id: string;
  /** The members to give, separated by commas. */
  $select?: string;
}

export interface DirectReportsV2Options {
  /** The person's sign-in name, or their id in Entra ID. */
  id: string;
  /** The members to give, separated by commas. */
  $select?: string;
  /** The most items to give. */
  $top?: number;
}

export interface DirectReportsV2Reply {
  value?: Profile[];
}

export interface SearchUserV2Options {
  /** The start of a name or an address. */
  searchTerm?: string;
  /** The most items to give. */
  top?: number;
  /**
   * With `false`, an empty search lists everyone.
   * @default true
   */
  isSearchTermRequired?: boolean;
}

export interface SearchUserV2Reply {
  value?: DirectoryUser[];
  '@odata.nextLink'?: string;
}

export interface RelevantPeopleOptions {
  /** The person's sign-in name, or their id in Entra ID. */
  userId: string;
}

export interface RelevantPeopleReply {
  value?: RelevantPerson[];
}

export interface UserPhotoV2Options {
  /** The person's sign-in name, or their id in Entra ID. */
  id: string;
}

export type UserPhotoV2Reply = string | FileContent;

export interface UserPhotoMetadataOptions {
  /** The person's sign-in name, or their id in Entra ID. */
  userId: string;
}

export interface PhotoMetadata {
  HasPhoto?: boolean;
  Height?: number;
  Width?: number;
  ContentType?: string;
  ImageFileExtension?: string;
}

export interface UpdateMyPhotoOptions {
  body: string | FileContent | Uint8Array;
  /**
   * The picture's media type.
   * @default "image/jpeg"
   */
  'Content-Type': string;
}

export interface MyTrendingDocumentsOptions {
  /** An OData condition. Build it with the `odata` tag. */
  $filter?: string;
  /**
   * Whether the reply should name sensitivity labels.
   * @default "false"
   */
  extractSensitivityLabel?: 'false' | 'true';
  /** @default "false" */
  fetchSensitivityLabelMetadata?: 'false' | 'true';
}

export interface MyTrendingDocumentsReply {
  value?: TrendingDocument[];
}

export interface TrendingDocumentsOptions {
  /** The person's sign-in name, or their id in Entra ID. */
  id: string;
  /** An OData condition. Build it with the `odata` tag. */
  $filter?: string;
  /**
   * Whether the reply should name sensitivity labels.
   * @default "false"
   */
  extractSensitivityLabel?: 'false' | 'true';
  /** @default "false" */
  fetchSensitivityLabelMetadata?: 'false' | 'true';
}

export interface TrendingDocumentsReply {
  value?: TrendingDocument[];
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

export interface DirectoryUser {
  /** The id in Entra ID. */
  Id: string;
  AccountEnabled?: boolean;
  BusinessPhones?: string[];
  City?: string;
  CompanyName?: string;
  Country?: string;
  Department?: string;
  DisplayName?: string;
  GivenName?: string;
  JobTitle?: string;
  /** Absent for a person who has no mailbox. */
  Mail?: string;
  MailNickname?: string;
  mobilePhone?: string;
  OfficeLocation?: string;
  PostalCode?: string;
  Surname?: string;
  TelephoneNumber?: string;
  /** The sign-in name, which may differ from the mail address. */
  UserPrincipalName?: string;
}

export interface UserProfileOptions {
  /** The person's sign-in name, or their id in Entra ID. */
  userId: string;
}

export interface ManagerOptions {
  /** The person's sign-in name, or their id in Entra ID. */
  userId: string;
}

export interface DirectReportsOptions {
  /** The person's sign-in name, or their id in Entra ID. */
  userId: string;
}

export interface SearchUserOptions {
  /** The start of a name or an address. */
  searchTerm?: string;
  /**
   * The most items to give.
   * @default 0
   */
  top?: number;
}

export interface UserPhotoOptions {
  /** The person's sign-in name, or their id in Entra ID. */
  userId: string;
}

export type UserPhotoReply = string | FileContent;

export interface ProfileChanges {
  aboutMe?: string;
  birthday?: string;
  interests?: string[];
  mySite?: string;
  pastProjects?: string[];
  schools?: string[];
  skills?: string[];
}

export interface RelevantPerson {
  id?: string;
  displayName?: string;
  givenName?: string;
  surname?: string;
  birthday?: string;
  personNotes?: string;
  isFavorite?: boolean;
  jobTitle?: string;
  companyName?: string;
  department?: string;
  officeLocation?: string;
  profession?: string;
  /** The sign-in name, which may differ from the mail address. */
  userPrincipalName?: string;
  imAddress?: string;
  scoredEmailAddresses?: RelevantPersonScoredEmailAddressesItem[];
  phones?: RelevantPersonPhonesItem[];
}

export interface TrendingDocument {
  id?: string;
  weight?: number;
  resourceVisualization?: TrendingDocumentResourceVisualization;
  resourceReference?: TrendingDocumentResourceReference;
}

export interface RelevantPersonScoredEmailAddressesItem {
  address?: string;
  relevanceScore?: number;
}

export interface RelevantPersonPhonesItem {
  number?: string;
  type?: string;
}

export interface TrendingDocumentResourceVisualization {
  title?: string;
  type?: string;
  mediaType?: string;
  previewImageUrl?: string;
  previewText?: string;
  containerWebUrl?: string;
  containerDisplayName?: string;
  containerType?: string;
}

export interface TrendingDocumentResourceReference {
  webUrl?: string;
  id?: string;
  type?: string;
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

/** Bytes, as a flow holds them. */
export interface FileContent {
  '$content-type': string;
  /** In Base64. */
  $content: string;
}
