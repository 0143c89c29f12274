import path from "node:path";
import ts from "typescript";

/** @typedef {{apiVersion: string, kind: string, metadata: {name: string, [field: string]: any}, [field: string]: any}} Resource */

/** @type {Record<string, string>} */
const OPERATORS = {
  "keda.sh/v1alpha1": "@kubernetes-models/keda",
  "monitoring.coreos.com/v1": "@kubernetes-models/prometheus-operator",
};

/** @param {Resource} resource */
const modelOf = ({ apiVersion, kind }) => `${OPERATORS[apiVersion] ?? "kubernetes-models"}/${apiVersion}/${kind}`;

/**
 * What the API server would refuse in these resources, a line each.
 *
 * @param {Resource[]} resources
 */
export async function schemaFaults(resources) {
  const faults = unknownFields(resources);
  for (const resource of resources) {
    const model = await import(modelOf(resource));
    try {
      new model[resource.kind](resource).validate();
    } catch (fault) {
      faults.push(`${resource.kind} ${resource.metadata.name}: ${fault}`);
    }
  }
  return faults;
}

/**
 * The schemas let a misspelt field pass. Their TypeScript types do not.
 *
 * @param {Resource[]} resources
 */
function unknownFields(resources) {
  const file = path.resolve("rendered.mts");
  const source = resources
    .map((one) => `(${JSON.stringify(one)}) satisfies import("${modelOf(one)}").I${one.kind};`)
    .join("\n");
  const options = {
    strict: true,
    skipLibCheck: true,
    module: ts.ModuleKind.NodeNext,
    lib: ["lib.es2023.d.ts"],
    types: [],
  };
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => (name === file ? source : ts.sys.readFile(name));
  return ts.getPreEmitDiagnostics(ts.createProgram([file], options, host)).map((fault) => {
    const resource = resources[source.slice(0, fault.start).split("\n").length - 1];
    return `${resource.kind} ${resource.metadata.name}: ${ts.flattenDiagnosticMessageText(fault.messageText, " ")}`;
  });
}
