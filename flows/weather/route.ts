import { tool, z } from 'power-flowgen';
import { tomorrowIo, type Leg } from '../../connectors/tomorrow-io/index.js';
import { PLAN_ADVICE, withAdvice } from './advice.js';
import { describeSky } from './codes.js';
import { locate, locationInput, pointOf, type ResolvedPlace } from './place.js';
import type { Field } from './timeline.js';
import { unitsInput, unitsOf } from './units.js';

const FIELDS: Field[] = [
  'weatherCode',
  'temperature',
  'precipitationProbability',
  'windSpeed',
  'windGust',
  'visibility',
];

const UNITS = unitsOf('time', 'temperature', 'precipitationProbability', 'wind', 'visibility');

const MOST_STOPS = 5;

interface LocatedStop {
  place: ResolvedPlace;
  minutesToNext: number;
}

const stopInput = z.object({
  location: locationInput,
  minutesToNext: z
    .int()
    .min(5)
    .max(1440)
    .default(60)
    .describe('Minutes from here to the next stop; by default 60'),
});

export const route = tool({
  name: 'get_route_weather',
  description:
    'The weather at each stop of a journey, at the time of getting there. ' +
    'It plans no route: give the stops, and the travel time between them.',
  input: z.object({
    stops: z
      .array(stopInput)
      .min(2)
      .max(MOST_STOPS)
      .describe(`2 to ${MOST_STOPS} places, from the start to the destination`),
    departure: z.iso
      .datetime({ offset: true })
      .optional()
      .describe('Such as 2030-05-04T08:00:00Z; by default now'),
    units: unitsInput,
  }),
  annotations: { readOnlyHint: true },
  run: ({ stops, departure, units }) =>
    withAdvice(async () => {
      // The service limits calls by the second, so the stops are looked up in turn.
      const located: LocatedStop[] = [];
      for (const { location, minutesToNext } of stops) {
        located.push({ place: await locate(location), minutesToNext });
      }
      const legs = located.map(({ place, minutesToNext }): Leg => ({
        duration: minutesToNext,
        location: pointOf(place),
      }));
      const startTime = new Date(departure ?? Date.now()).toISOString();
      const reply = await tomorrowIo.getRoute({ body: { legs, fields: FIELDS, startTime, units } });

      const weather = located.map(({ place }, position) => {
        const arrival = reply.data?.route?.[position]?.timeline?.intervals?.[0];
        const values = arrival?.values;
        return {
          place,
          time: arrival?.startTime,
          sky: describeSky(values?.weatherCode),
          temperature: values?.temperature,
          precipitationProbability: values?.precipitationProbability,
          windSpeed: values?.windSpeed,
          windGust: values?.windGust,
          visibility: values?.visibility,
        };
      });
      if (weather[0]?.temperature == null)
        throw new Error(`The weather on this route is not known. ${PLAN_ADVICE}`);
      return { units: UNITS[units], stops: weather };
    }),
});
