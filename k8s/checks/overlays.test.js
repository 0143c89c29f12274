import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { parse, parseAllDocuments } from "yaml";
import { schemaFaults } from "./schemas.js";

/** @typedef {import("./schemas.js").Resource} Resource */

/** @type {(folder: string) => Resource[]} */
const render = (folder) =>
  parseAllDocuments(execFileSync("../../scripts/kustomize", [folder], { encoding: "utf8" })).map((one) => one.toJS());
/** @type {(file: string) => string} */
const read = (file) => readFileSync(`../../${file}`, "utf8");
/** @type {(resources: Resource[], ...kinds: string[]) => Resource[]} */
const ofKind = (resources, ...kinds) => resources.filter(({ kind }) => kinds.includes(kind));
/** @type {(resources: Resource[]) => any[]} */
const podsIn = (resources) => ofKind(resources, "Deployment", "StatefulSet").map(({ spec }) => spec.template);

const overlays = { dev: render("../overlays/dev"), production: render("../overlays/production"), gpu: render("gpu") };
const compose = parse(read("docker-compose.yml"), { merge: true });

test("every resource of every overlay fits its schema", async () => {
  assert.deepEqual(await schemaFaults(Object.values(overlays).flat()), []);
});

test("a misspelt, mistyped or missing field is found", async () => {
  const [misspelt, mistyped, missing] = structuredClone(ofKind(overlays.dev, "Deployment"));
  misspelt.spec.template.spec.containers[0].readynessProbe = {};
  mistyped.spec.replicas = 1.5;
  delete missing.spec.selector;
  const faults = (await schemaFaults([misspelt, mistyped, missing])).join("\n");
  [/readynessProbe/, /replicas must be integer/, /selector/].forEach((fault) => assert.match(faults, fault));
});

for (const [name, resources] of Object.entries(overlays)) {
  const pods = podsIn(resources);

  test(`${name}: every selector finds a pod`, () => {
    const selectors = [
      ...ofKind(resources, "Service").map(({ spec }) => spec.selector),
      ...ofKind(resources, "PodDisruptionBudget").map(({ spec }) => spec.selector.matchLabels),
      ...ofKind(resources, "NetworkPolicy").map(({ spec }) => spec.podSelector.matchLabels ?? {}),
    ];
    for (const selector of selectors) {
      const wanted = Object.entries(selector);
      assert.ok(
        pods.some((pod) => wanted.every(([label, value]) => pod.metadata.labels[label] === value)),
        JSON.stringify(selector),
      );
    }
  });

  test(`${name}: every pod is restricted, probed and limited`, () => {
    assert.equal(pods.length, name === "dev" ? 8 : 5);
    for (const { spec } of pods) {
      const [container, ...others] = spec.containers;
      assert.deepEqual(others, []);
      assert.equal(spec.securityContext.runAsNonRoot, true);
      assert.equal(spec.securityContext.seccompProfile.type, "RuntimeDefault");
      assert.equal(container.securityContext.allowPrivilegeEscalation, false);
      assert.deepEqual(container.securityContext.capabilities.drop, ["ALL"]);
      assert.ok(container.readinessProbe && container.livenessProbe && container.resources.limits.memory);
    }
    assert.deepEqual(ofKind(resources, "Secret"), []);
  });
}

test("KEDA watches each worker's own topic and group", () => {
  const scaled = ofKind(overlays.production, "ScaledObject").map(({ spec }) => [
    spec.scaleTargetRef.name,
    spec.triggers[0].metadata.topic,
    spec.triggers[0].metadata.consumerGroup,
  ]);
  const shared = read("common/platform/src/main/resources/META-INF/microprofile-config.properties");
  /** @type {(property: string, service: string) => string | undefined} */
  const setting = (property, service) =>
    shared.match(`incoming.stages.${property}=(.*)`)?.[1].replace("${lore.service}", service);
  assert.deepEqual(
    scaled,
    ["feature", "geo", "predict", "train"].map((one) => [
      `${one}-service`,
      setting("topic", one),
      setting("group.id", one),
    ]),
  );
});

test("the PrometheusRule has the rules that promtool tests", () => {
  const [rule] = ofKind(overlays.production, "PrometheusRule");
  assert.deepEqual(rule.spec, parse(read("monitoring/alerts.yml")), "run scripts/rebuild-alerts");
});

test("the monitor and the rules, and nothing else, have the label that kube-prometheus-stack selects by", () => {
  const labelled = overlays.production.filter(({ metadata }) => metadata.labels?.release === "kube-prometheus-stack");
  assert.deepEqual(labelled.map(({ kind }) => kind).sort(), ["PrometheusRule", "ServiceMonitor"]);
});

test("no image is tied to one kind of processor", () => {
  for (const { image, platform } of Object.values(compose.services)) {
    assert.equal(platform, undefined, image);
    assert.doesNotMatch(image, /^postgis\/postgis:/, "it is built only for x86-64");
  }
});

test("Compose and the dev overlay run the same images, and the services' are of this version", () => {
  const inCompose = Object.values(compose.services).map(({ image }) => image);
  const version = read("pom.xml").match(/<version>(.*)</)?.[1];
  for (const { image } of podsIn(overlays.dev).map(({ spec }) => spec.containers[0])) {
    assert.ok(inCompose.includes(image), image);
    assert.ok(!image.startsWith("lore-") || image.endsWith(`:${version}`), image);
  }
});

test("Compose pins its images, listens only on loopback and holds no secret", () => {
  for (const { image, build, healthcheck, ports = [], environment } of Object.values(compose.services)) {
    assert.match(image, /:\D*\d+\.?\d/);
    assert.ok(build ?? healthcheck, image);
    ports.forEach((/** @type {string} */ port) => assert.match(port, /^127\.0\.0\.1:/));
    Object.entries(environment)
      .filter(([variable]) => /(PASSWORD|TOKEN|KEY)$/.test(variable))
      .forEach(([, value]) => assert.match(value, /^\$\{\w+:(\?.*|-)\}$/));
  }
});
