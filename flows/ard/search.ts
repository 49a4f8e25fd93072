import { tool, z, type Tool } from 'power-flowgen';
import type { ArdRegistry, Entry } from '../../connectors/ard-registry/index.js';
import { withAdvice } from './advice.js';
import { MEDIA_TYPES } from './media-types.js';
import { claimOf, trustOf } from './trust.js';

const LARGEST_PAGE = 25;

const input = z.object({
  text: z.string().min(1).max(2000).describe('The task, in plain words'),
  type_filter: z
    .enum(['mcp', 'a2a', 'skill'])
    .optional()
    .describe('"mcp", "a2a" or "skill". Only mcp can be invoked'),
  tags: z.array(z.string()).max(20).optional().describe('Only entries with one of these tags'),
  publisher: z.string().optional().describe('Only entries of this domain, such as example.com'),
  federation: z
    .enum(['auto', 'referrals', 'none'])
    .optional()
    .describe('"auto" also searches other registries, "referrals" names them, "none" does neither'),
  page_size: z.int().min(1).max(LARGEST_PAGE).default(10).describe(`1 to ${LARGEST_PAGE}; by default 10`),
  page_token: z.string().optional().describe('From the previous page of the same search'),
});

export const searchTool = (registry: ArdRegistry): Tool =>
  tool({
    name: 'search_capabilities',
    description:
      'Finds MCP servers, agents and skills for a task. `relevance` is how well an entry matches, from 0 to 100, ' +
      'and says nothing of whether to trust it: for that, read `trust`, in which null means unknown. ' +
      '`publisher` is the domain that lists an entry, which need not be its author: GitHub lists other ' +
      "people's work under github.com and api.mcp.github.com.",
    input,
    annotations: { readOnlyHint: true },
    async run({ text, type_filter, tags, publisher, federation, page_size, page_token }) {
      // Models often send empty text or an empty list for "none", and a registry would match nothing with those.
      const filter = {
        type: type_filter && MEDIA_TYPES[type_filter],
        tags: tags?.length ? tags : undefined,
        publisher: publisher ? [publisher.toLowerCase()] : undefined,
      };
      const query = { text, filter: type_filter || tags?.length || publisher ? filter : undefined };
      const reply = await withAdvice(() =>
        registry.search({
          body: {
            query,
            federation,
            pageSize: page_size,
            pageToken: page_token === '' ? undefined : page_token,
          },
        }),
      );
      return {
        results: (reply.results ?? []).slice(0, LARGEST_PAGE).map(summarize),
        referrals: (reply.referrals ?? [])
          .slice(0, LARGEST_PAGE)
          .map(({ identifier, displayName, url }) => ({ identifier, displayName, url })),
        page_token: reply.pageToken ?? reply.nextPageToken,
      };
    },
  });

/** What a model needs in order to choose. An inline card alone can run to many pages. */
function summarize(entry: Entry): object {
  const claim = claimOf(entry);
  return {
    identifier: entry.identifier,
    displayName: entry.displayName?.slice(0, 100),
    type: entry.type,
    publisher: claim.publisher,
    description: entry.description?.slice(0, 400),
    url: entry.url,
    tags: entry.tags?.slice(0, 10),
    capabilities: entry.capabilities?.slice(0, 15),
    source: entry.source,
    relevance: entry.score,
    trust: trustOf(claim),
  };
}
