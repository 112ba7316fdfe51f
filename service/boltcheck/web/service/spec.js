// What the OpenAPI document says about each input and result: its type, unit and choices.

import { get, once } from "./api.js";

/** A place in a request or an answer, with every schema that may apply there. */
class Shape {
  constructor(schemas, named) {
    const expand = (schema) => {
      const inner = schema.$ref
        ? [named[schema.$ref.split("/").pop()]]
        : (schema.anyOf ?? schema.oneOf ?? []);
      return [schema, ...inner.flatMap(expand)];
    };
    this.named = named;
    this.schemas = schemas.filter((schema) => schema && typeof schema === "object").flatMap(expand);
  }

  at(...path) {
    const step = (shape, key) => {
      const inner = shape.schemas.map(
        (s) => s.items ?? s.properties?.[key] ?? s.additionalProperties,
      );
      return new Shape(inner, this.named);
    };
    return path.reduce(step, this);
  }

  #first(keyword) {
    return this.schemas.find((schema) => keyword in schema)?.[keyword];
  }

  takes(...types) {
    return this.schemas.some((schema) => types.includes(schema.type));
  }

  get isValue() {
    return this.takes("number", "integer", "string", "boolean");
  }

  get dimension() {
    return this.#first("x-dimension");
  }

  get description() {
    return this.#first("description") ?? "";
  }

  get choices() {
    return this.#first("enum");
  }

  get members() {
    return [...new Set(this.schemas.flatMap((schema) => Object.keys(schema.properties ?? {})))];
  }
}

export const loadSpec = once(async () => {
  const { paths, components } = await get("/openapi.json");
  const shape = (schema) => new Shape([schema], components.schemas);
  const json = (body) => shape(body?.content["application/json"].schema);
  const operation = (kind) => paths[`/v1/checks/${kind}`]?.post;
  return {
    request: (kind) => json(operation(kind)?.requestBody),
    results: (kind) => json(operation(kind)?.responses["201"]).at("results"),
    kinds: Object.keys(paths)
      .map((path) => path.replace("/v1/checks/", ""))
      .filter(operation),
    shape,
  };
});
