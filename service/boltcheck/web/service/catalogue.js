// The catalogue's names, as the choices that forms offer.

import { words } from "../format.js";
import { get, once } from "./api.js";

const SERIES = { coarse: "Metric coarse", fine: "Metric fine" };

export const listing = async (name) => (await get(`/v1/${name}`)).items;

export const loadCatalogue = once(async () => {
  const names = ["threads", "grades", "materials", "friction-conditions"];
  const [threads, grades, materials, frictions] = await Promise.all(names.map(listing));
  const options = (entries, groupOf) => entries.map((entry) => ({ value: entry.name, group: groupOf(entry) }));
  return {
    threads: options(threads, ({ series }) => SERIES[series] ?? series),
    grades: options(grades, ({ family }) => words(family)),
    materials: options(materials, ({ family }) => words(family)),
    frictions,
  };
});
