import { tool, z } from 'power-flowgen';
import { tomorrowIo, type EventsQuery, type WeatherEvent } from '../../connectors/tomorrow-io/index.js';
import { PLAN_ADVICE, withAdvice } from './advice.js';
import { locate, locationInput, pointOf, type ResolvedPlace } from './place.js';

const CATEGORIES: EventsQuery['insights'] = [
  'air',
  'fires',
  'wind',
  'winter',
  'thunderstorms',
  'floods',
  'temperature',
  'tropical',
  'marine',
  'fog',
  'tornado',
  'special',
];

const SEVERITY: Record<string, number> = { minor: 1, moderate: 2, severe: 3, extreme: 4 };

const MOST_ALERTS = 10;

const COVERAGE =
  'Alerts cover only the US, Canada and Europe, and in Europe not air quality, tropical storms or tornadoes. ' +
  'An empty list does not mean that it is safe: check the local weather service.';

export interface Alert {
  title: string;
  headline: string;
  category?: string;
  severity: string;
  certainty?: string;
  urgency?: string;
  start?: string;
  end?: string | null;
  description: string;
  instruction: string;
}

export const alerts = tool({
  name: 'get_weather_alerts',
  description: `Official weather alerts for a place in the US, Canada or Europe: up to ${MOST_ALERTS}, the most severe first.`,
  input: z.object({ location: locationInput }),
  annotations: { readOnlyHint: true },
  async run({ location }) {
    const { place, events } = await readAlerts(location);
    const worst = events.toSorted((a, b) => severityOf(b) - severityOf(a)).slice(0, MOST_ALERTS);
    return { place, total: events.length, alerts: worst.map(describeAlert), note: COVERAGE };
  },
});

export function readAlerts(location: string): Promise<{ place: ResolvedPlace; events: WeatherEvent[] }> {
  return withAdvice(async () => {
    const place = await locate(location);
    const reply = await tomorrowIo.getEvents({
      // Unlike the GET form, this POST is reported to refuse "latitude,longitude".
      body: { location: pointOf(place), insights: CATEGORIES },
    });
    const events = reply.data?.events;
    if (!events) throw new Error(`It is not known whether ${place.name} has alerts. ${PLAN_ADVICE}`);
    return { place, events };
  });
}

/** An issuer's text can run to pages, and the area's outline to megabytes. */
export function describeAlert(event: WeatherEvent): Alert {
  const text = event.eventValues;
  const instructions = (text?.response ?? []).map(({ instruction }) => instruction ?? '');
  return {
    title: shorten(text?.title ?? 'Weather alert', 150),
    headline: shorten(text?.headline ?? '', 200),
    category: event.insight,
    severity: event.severity ?? 'unknown',
    certainty: event.certainty,
    urgency: event.urgency,
    start: event.startTime,
    end: event.endTime,
    description: shorten(text?.description ?? '', 1200),
    instruction: shorten(instructions.join('\n').trim(), 600),
  };
}

function severityOf({ severity }: WeatherEvent): number {
  return SEVERITY[severity ?? ''] ?? 0;
}

function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}
