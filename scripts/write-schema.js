// Regenerates the published JSON Schema of the problem file from the zod schema that checks it.
import { writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { format, resolveConfig } from 'prettier'
import { runnerImport } from 'vite'

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url))
const target = path('../resources/problem.schema.json')

const { module } = await runnerImport(path('../src/core/definition/problem-schema.ts'))
const style = { ...(await resolveConfig(target)), filepath: target }
writeFileSync(target, await format(JSON.stringify(module.problemJsonSchema()), style))
