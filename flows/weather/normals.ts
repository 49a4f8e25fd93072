import { tool, z } from 'power-flowgen';
import { tomorrowIo } from '../../connectors/tomorrow-io/index.js';
import { PLAN_ADVICE, withAdvice } from './advice.js';
import { coordinatesOf, locate, locationInput } from './place.js';
import type { Field } from './timeline.js';
import { unitsInput, unitsOf } from './units.js';

const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

const FIELDS: Field[] = [
  'temperatureMin',
  'temperatureMax',
  'precipitationAccumulationSum',
  'humidityAvg',
  'windSpeedAvg',
];

const UNITS = unitsOf('temperature', 'accumulation', 'humidity', 'wind');

export const normals = tool({
  name: 'get_climate_normals',
  description:
    'The usual weather at a place on each day of a month: averages of 2000 to 2020, not a forecast.',
  input: z.object({
    location: locationInput,
    month: z
      .int()
      .min(1)
      .max(12)
      .optional()
      .describe('1 for January to 12 for December; by default this month'),
    units: unitsInput,
  }),
  annotations: { readOnlyHint: true },
  run: ({ location, month = thisMonth(), units }) =>
    withAdvice(async () => {
      const place = await locate(location);
      const mm = String(month).padStart(2, '0');
      const reply = await tomorrowIo.getNormals({
        body: {
          location: coordinatesOf(place),
          fields: FIELDS,
          timesteps: ['1d'],
          startDate: `${mm}-01`,
          endDate: `${mm}-${DAYS_IN_MONTH[month - 1]}`,
          units,
        },
      });
      const intervals = reply.data?.timelines?.[0]?.intervals ?? [];
      const daily = intervals.slice(0, 31).map(({ startDate, values }) => ({
        date: startDate,
        temperatureMin: values?.temperatureMin,
        temperatureMax: values?.temperatureMax,
        precipitationAccumulation: values?.precipitationAccumulationSum,
        humidity: values?.humidityAvg,
        windSpeed: values?.windSpeedAvg,
      }));
      if (daily[0]?.temperatureMax == null)
        throw new Error(`No climate normals for ${place.name}. ${PLAN_ADVICE}`);
      return { place, units: UNITS[units], years: '2000 to 2020', daily };
    }),
});

function thisMonth(): number {
  return new Date().getUTCMonth() + 1;
}
