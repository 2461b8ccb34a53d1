import type { DateUnit } from "quadricons";
import wildlifeUrl from "vega-datasets/data/birdstrikes.csv?url";
import type { Reading } from "../address.js";

export interface Sample {
  id: string;
  title: string;
  about: string;
  reading: Reading;
  dates: DateUnit;
  min: number[];
  text: () => Promise<string>;
}

async function fetchText(url: string): Promise<string> {
  const response = await fetch(url).catch(() => undefined);
  if (response?.ok) return response.text();
  throw new Error("The sample could not be fetched; check your connection and reload.");
}

export const SAMPLES: readonly Sample[] = [
  {
    id: "table1",
    title: "Table 1",
    about: "The example of the QuadriCons paper: 4 users, 3 tags, 2 resources and 2 dates.",
    reading: {},
    dates: "exact",
    min: [2, 2, 1, 1],
    text: async () => (await import("./table1.csv?raw")).default,
  },
  {
    id: "films",
    title: "Films (synthetic)",
    about: "Two years of made-up film tagging, with planted groups, a split and a trend.",
    reading: {},
    dates: "month",
    min: [2, 2, 1, 1],
    text: async () => (await import("./films.js")).films(),
  },
  {
    id: "wildlife",
    title: "Wildlife strikes",
    about:
      "Any table will do: real collisions of aircraft with animals, unidentified birds left out. " +
      "From the FAA Wildlife Strike Database (public domain), by way of vega-datasets.",
    reading: {
      columns: {
        airports: "Airport Name",
        species: "Wildlife Species",
        phases: "Phase of flight",
        dates: "Flight Date",
      },
    },
    dates: "year",
    min: [2, 2, 1, 1],
    // Four strikes in five name no species, and would fill every concept.
    text: async () => (await fetchText(wildlifeUrl)).replace(/^.*,Unknown bird.*\r?\n?/gm, ""),
  },
];

export function sampleOf(data: string): Sample | undefined {
  return SAMPLES.find(({ id }) => id === data);
}
