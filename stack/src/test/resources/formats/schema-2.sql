SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE SCHEMA lore;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE lore.artifact (
    run_id uuid NOT NULL,
    revision integer NOT NULL,
    path text NOT NULL,
    sha256 text NOT NULL
);
CREATE TABLE lore.assignment (
    id bigint NOT NULL,
    occurrence_id bigint NOT NULL,
    first_revision integer NOT NULL,
    retired_revision integer,
    taxon text,
    method text NOT NULL,
    confidence double precision,
    suggested_names text,
    exclusion_reason text
);
ALTER TABLE lore.assignment ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME lore.assignment_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE lore.run (
    id uuid NOT NULL,
    tag text NOT NULL,
    changed_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE lore.taxon_range (
    id bigint NOT NULL,
    run_id uuid NOT NULL,
    first_revision integer NOT NULL,
    retired_revision integer,
    taxon text NOT NULL,
    outline public.geometry(MultiPolygon,4326) NOT NULL
);
CREATE VIEW lore.current_ranges AS
 SELECT t.id,
    r.tag AS run,
    t.taxon,
    t.outline
   FROM (lore.taxon_range t
     JOIN lore.run r ON ((r.id = t.run_id)))
  WHERE (t.retired_revision IS NULL);
CREATE TABLE lore.occurrence (
    id bigint NOT NULL,
    run_id uuid NOT NULL,
    key text NOT NULL,
    record_id text NOT NULL,
    first_revision integer NOT NULL,
    retired_revision integer,
    "position" public.geometry(Point,4326),
    attributes jsonb NOT NULL
);
CREATE VIEW lore.current_records AS
 SELECT o.id,
    r.tag AS run,
    o.record_id,
    a.taxon,
    a.method,
    a.confidence,
    a.suggested_names,
    a.exclusion_reason,
    o.first_revision,
    o.attributes,
    o."position"
   FROM ((lore.occurrence o
     JOIN lore.run r ON ((r.id = o.run_id)))
     JOIN lore.assignment a ON (((a.occurrence_id = o.id) AND (a.retired_revision IS NULL))))
  WHERE (o.retired_revision IS NULL);
CREATE TABLE lore.dead_letter (
    id bigint NOT NULL,
    service text NOT NULL,
    topic text NOT NULL,
    key text NOT NULL,
    payload text NOT NULL,
    reason text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    replayed_at timestamp with time zone
);
ALTER TABLE lore.dead_letter ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME lore.dead_letter_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE lore.flyway_schema_history (
    installed_rank integer NOT NULL,
    version character varying(50),
    description character varying(200) NOT NULL,
    type character varying(20) NOT NULL,
    script character varying(1000) NOT NULL,
    checksum integer,
    installed_by character varying(100) NOT NULL,
    installed_on timestamp without time zone DEFAULT now() NOT NULL,
    execution_time integer NOT NULL,
    success boolean NOT NULL
);
ALTER TABLE lore.occurrence ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME lore.occurrence_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE lore.outbox (
    id bigint NOT NULL,
    topic text NOT NULL,
    key text NOT NULL,
    payload text NOT NULL
);
ALTER TABLE lore.outbox ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME lore.outbox_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE lore.revision (
    run_id uuid NOT NULL,
    number integer NOT NULL,
    state text NOT NULL,
    cause text NOT NULL,
    request jsonb NOT NULL,
    service text NOT NULL,
    lease uuid,
    lease_until timestamp with time zone,
    crashes integer DEFAULT 0 NOT NULL,
    activity json,
    failure json,
    changes json,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    announced_at timestamp with time zone,
    finished_at timestamp with time zone,
    completed_request jsonb,
    CONSTRAINT revision_state_check CHECK ((state = ANY (ARRAY['queued'::text, 'running'::text, 'succeeded'::text, 'failed'::text, 'cancelled'::text])))
);
CREATE TABLE lore.run_download (
    run_id uuid NOT NULL,
    key text NOT NULL,
    doi text NOT NULL,
    taken boolean NOT NULL
);
CREATE TABLE lore.share (
    id uuid NOT NULL,
    run_id uuid NOT NULL,
    revision integer NOT NULL,
    state text DEFAULT 'offered'::text NOT NULL,
    task text NOT NULL,
    input text NOT NULL,
    CONSTRAINT share_state_check CHECK ((state = ANY (ARRAY['offered'::text, 'kept'::text, 'taken'::text, 'helped'::text])))
);
CREATE TABLE lore.stage_state (
    run_id uuid NOT NULL,
    revision integer NOT NULL,
    stage text NOT NULL,
    "position" bigint NOT NULL,
    report json
);
ALTER TABLE lore.stage_state ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME lore.stage_state_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
ALTER TABLE lore.taxon_range ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME lore.taxon_range_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE lore.upload (
    sha256 text NOT NULL,
    size bigint NOT NULL,
    used_at timestamp with time zone DEFAULT now() NOT NULL,
    origin text
);
CREATE TABLE lore.watch (
    run_id uuid NOT NULL,
    mode text NOT NULL,
    hours integer,
    since timestamp with time zone DEFAULT now() NOT NULL,
    polled_at timestamp with time zone,
    requested_at timestamp with time zone,
    pending text,
    problem text,
    CONSTRAINT watch_mode_check CHECK ((mode = ANY (ARRAY['account'::text, 'schedule'::text])))
);
INSERT INTO lore.artifact VALUES ('59e4c2a9-569d-4dcf-9e95-027545e8a46a', 1, 'allopatry.csv', 'be242113b337959072cf6241b430dcb90b4fb2f741d8a5c29066d25f1246634c');
INSERT INTO lore.artifact VALUES ('59e4c2a9-569d-4dcf-9e95-027545e8a46a', 1, 'cache/ranges.parquet', '4f96daec45671978bae4bbd96419f4bfea1aea4bdaad5add658cbaff56c2385c');
INSERT INTO lore.artifact VALUES ('59e4c2a9-569d-4dcf-9e95-027545e8a46a', 1, 'geo_disambiguated.parquet', 'c792a8ab473fdcce008fea122034bbb77c77e29d1b64eed4513d90c394d696fd');
INSERT INTO lore.artifact VALUES ('59e4c2a9-569d-4dcf-9e95-027545e8a46a', 1, 'cache/taxon_name_encoder.json', 'd0c5526bfcd7e05b36e56814e8f0c4304648ec7f26b43db8fadc08eeec3e9c91');
INSERT INTO lore.artifact VALUES ('59e4c2a9-569d-4dcf-9e95-027545e8a46a', 1, 'features.parquet', '24fb0a256d18d177e3b233b885cd8cf35f456e9194f00ab6ebbd941c50a5abcb');
INSERT INTO lore.artifact VALUES ('59e4c2a9-569d-4dcf-9e95-027545e8a46a', 1, 'cache/assignments.parquet', '95988b587ae2e93121a38db69af9e9e3655d5197d083ffe6aec58d6c2a1c4525');
INSERT INTO lore.artifact VALUES ('59e4c2a9-569d-4dcf-9e95-027545e8a46a', 1, 'disambiguated.csv', '449ae213177468f80b854c9cb4766583984a90bb2c4d64b1824b21b4b2d23fc6');
INSERT INTO lore.artifact VALUES ('59e4c2a9-569d-4dcf-9e95-027545e8a46a', 1, 'review.csv', 'f8532f6f19bc57f5268e13f47fdfe0eb30d379ed23da7906c8b69521946af401');
INSERT INTO lore.artifact VALUES ('59e4c2a9-569d-4dcf-9e95-027545e8a46a', 1, 'figures/map.png', '7cbb478fb5c27c4fc55e99563c81e8fb4a11947077c6692217fa51f71417ab50');
INSERT INTO lore.artifact VALUES ('59e4c2a9-569d-4dcf-9e95-027545e8a46a', 1, 'report.html', '12fc4f839466e96417d2640f9d33e819cac6526ec8bca3c0194f7fcf99a56085');
INSERT INTO lore.artifact VALUES ('59e4c2a9-569d-4dcf-9e95-027545e8a46a', 1, 'changes.csv', '7a5058b5019053aa2363b3e3b5646a77d445e9e22da7738af5def6d39482936e');
INSERT INTO lore.artifact VALUES ('59e4c2a9-569d-4dcf-9e95-027545e8a46a', 1, 'manifest.json', '3eaa9e9afd4e21cf4a4fd45c7911a85bfe7d1031013aa4ca78485f3f1f8d9b09');
INSERT INTO lore.assignment OVERRIDING SYSTEM VALUE VALUES (1, 2, 1, NULL, 'Aus brevis', 'geo', NULL, 'Aus brevis', NULL);
INSERT INTO lore.assignment OVERRIDING SYSTEM VALUE VALUES (2, 1, 1, NULL, 'Aus albus', 'geo', NULL, 'Aus albus', NULL);
INSERT INTO lore.flyway_schema_history VALUES (0, NULL, '<< Flyway Schema Creation >>', 'SCHEMA', '"lore"', NULL, 'lore', '2026-12-19 01:43:54.384308', 0, true);
INSERT INTO lore.flyway_schema_history VALUES (1, '1', 'runs', 'SQL', 'db/migration/V1__runs.sql', 88227426, 'lore', '2026-12-19 01:43:54.445265', 1385, true);
INSERT INTO lore.flyway_schema_history VALUES (2, '2', 'downloads', 'SQL', 'db/migration/V2__downloads.sql', -1894048226, 'lore', '2026-12-19 01:43:56.215487', 14, true);
INSERT INTO lore.occurrence OVERRIDING SYSTEM VALUE VALUES (1, '59e4c2a9-569d-4dcf-9e95-027545e8a46a', 'a93bc2bd38e0c428a342b3d057ed12e1.1', '1', 1, NULL, '0101000020E6100000000000000000F03F000000000000E03F', '{"gbifID": "1", "scientificName": "Aus albus", "decimalLatitude": "0.5", "decimalLongitude": "1"}');
INSERT INTO lore.occurrence OVERRIDING SYSTEM VALUE VALUES (2, '59e4c2a9-569d-4dcf-9e95-027545e8a46a', '04c0ba7ec7847774370d617e646b4c65.1', '2', 1, NULL, '0101000020E61000000000000000000840000000000000E03F', '{"gbifID": "2", "scientificName": "Aus albus", "decimalLatitude": "0.5", "decimalLongitude": "3"}');
INSERT INTO lore.revision VALUES ('59e4c2a9-569d-4dcf-9e95-027545e8a46a', 1, 'succeeded', 'submitted', '{"job": "run", "files": {"ranges-file/ranges.geojson": "c0ca1d399bbdbcba00f84589373a29bd6b00882f93596eeb1751c7d294ebd70e", "occurrences-file/records.csv": "42650d71f4b0be3bd7caa184bf539db99cec458de576d282758cfee2d6921722", "raster-dir/rasters/elevation.asc": "11761966da1f4e6858054100b93753f65daf1f8829c3489132957038a165d313"}, "settings": {"dpi": ["30"], "run-tag": ["sample"], "dest-taxa": ["Aus"], "raster-dir": ["raster-dir/rasters"], "ranges-file": ["ranges-file/ranges.geojson"], "source-taxa": ["Aus albus"], "occurrences-file": ["occurrences-file/records.csv"]}}', 'viz', NULL, '2026-12-19 01:44:27.425773+00', 0, NULL, NULL, '{
  "added" : 2,
  "removed" : 0,
  "reassigned" : 0,
  "edited" : 0
}
', '2026-12-19 01:44:07.006818+00', '2026-12-19 01:44:15.273892+00', '2026-12-19 01:44:17.554283+00', '{"job": "run", "files": {"ranges-file/ranges.geojson": "c0ca1d399bbdbcba00f84589373a29bd6b00882f93596eeb1751c7d294ebd70e", "occurrences-file/records.csv": "42650d71f4b0be3bd7caa184bf539db99cec458de576d282758cfee2d6921722", "raster-dir/rasters/elevation.asc": "11761966da1f4e6858054100b93753f65daf1f8829c3489132957038a165d313"}, "settings": {"dpi": ["30"], "run-tag": ["sample"], "dest-taxa": ["Aus"], "raster-dir": ["raster-dir/rasters"], "ranges-file": ["ranges-file/ranges.geojson"], "source-taxa": ["Aus albus"], "occurrences-file": ["occurrences-file/records.csv"]}}');
INSERT INTO lore.run VALUES ('59e4c2a9-569d-4dcf-9e95-027545e8a46a', 'sample', '2026-12-19 01:44:17.48614+00');
INSERT INTO lore.stage_state OVERRIDING SYSTEM VALUE VALUES ('59e4c2a9-569d-4dcf-9e95-027545e8a46a', 1, 'geo', 1, '{
  "stage" : "geo",
  "fingerprint" : "3bfa45e8af997e72aba7c23ef500a7fef913e99ffafb8fd29a9aff225a8a743a",
  "basis" : "e5a450579938fe2b2c0a84f8b65ae4f24d9bbecd79319b2aa6d9bc06255dc93a",
  "inputs" : {
    "occurrences-file" : "42650d71f4b0be3bd7caa184bf539db99cec458de576d282758cfee2d6921722",
    "ranges-file" : "c0ca1d399bbdbcba00f84589373a29bd6b00882f93596eeb1751c7d294ebd70e"
  },
  "outputs" : {
    "allopatry.csv" : "be242113b337959072cf6241b430dcb90b4fb2f741d8a5c29066d25f1246634c",
    "cache/ranges.parquet" : "4f96daec45671978bae4bbd96419f4bfea1aea4bdaad5add658cbaff56c2385c",
    "geo_disambiguated.parquet" : "c792a8ab473fdcce008fea122034bbb77c77e29d1b64eed4513d90c394d696fd"
  },
  "counts" : {
    "flagged_sea" : 2,
    "records" : 2
  },
  "warnings" : [ "The ranges are not allopatric: 1 pair of ranges overlap by 10.0% or more, most of all Aus albus (18.2% of its range) and Aus brevis (18.2%). The overall overlap is 9.1%.", "100.0% of the records state no usable coordinate uncertainty, and were given 1 m, the floor, as no record has one to go by. --uncertainty-fill sets another." ],
  "citations" : [ ],
  "recordsProcessed" : 2,
  "seconds" : 0.926,
  "skipped" : false
}
');
INSERT INTO lore.stage_state OVERRIDING SYSTEM VALUE VALUES ('59e4c2a9-569d-4dcf-9e95-027545e8a46a', 1, 'features', 2, '{
  "stage" : "features",
  "fingerprint" : "25963deee9c880b83115e32c54b7a482f49f13d55a5d850141ce5fb33c19cc49",
  "basis" : "ad47fdeb9ceab0a1082b27c9cd55c2dd575a5646b91653cf0f1a269f261796a2",
  "inputs" : {
    "geo_disambiguated.parquet" : "c792a8ab473fdcce008fea122034bbb77c77e29d1b64eed4513d90c394d696fd",
    "rasters/elevation.asc" : "11761966da1f4e6858054100b93753f65daf1f8829c3489132957038a165d313"
  },
  "outputs" : {
    "cache/taxon_name_encoder.json" : "d0c5526bfcd7e05b36e56814e8f0c4304648ec7f26b43db8fadc08eeec3e9c91",
    "features.parquet" : "24fb0a256d18d177e3b233b885cd8cf35f456e9194f00ab6ebbd941c50a5abcb"
  },
  "counts" : {
    "sites_sampled" : 2,
    "rasters" : 1
  },
  "warnings" : [ ],
  "citations" : [ ],
  "recordsProcessed" : 2,
  "seconds" : 0.619,
  "skipped" : false
}
');
INSERT INTO lore.stage_state OVERRIDING SYSTEM VALUE VALUES ('59e4c2a9-569d-4dcf-9e95-027545e8a46a', 1, 'analysis', 3, '{
  "stage" : "analysis",
  "fingerprint" : "874cd9fde656513c2803ff0ee3634a2e14a3b81db1d53c6fecf0a19936c6c6ad",
  "basis" : "874cd9fde656513c2803ff0ee3634a2e14a3b81db1d53c6fecf0a19936c6c6ad",
  "inputs" : {
    "features.parquet" : "24fb0a256d18d177e3b233b885cd8cf35f456e9194f00ab6ebbd941c50a5abcb"
  },
  "outputs" : { },
  "counts" : { },
  "warnings" : [ "The features were not analysed: that takes 100 records that lie in one range alone, of two taxa or more, and there are 2, of 2." ],
  "citations" : [ ],
  "recordsProcessed" : 0,
  "seconds" : 0.042,
  "skipped" : false
}
');
INSERT INTO lore.stage_state OVERRIDING SYSTEM VALUE VALUES ('59e4c2a9-569d-4dcf-9e95-027545e8a46a', 1, 'train', 4, '{
  "stage" : "train",
  "fingerprint" : "5f45018b11e7f2016fb1c1deac6bd2f4747cebf940d7ea91d9e78ec6e18e1231",
  "basis" : "17a5e0fa3c23b8c494b04218cd66213a4b20bd126c3f2fa0f49168f66a0d3f7d",
  "inputs" : {
    "features.parquet" : "24fb0a256d18d177e3b233b885cd8cf35f456e9194f00ab6ebbd941c50a5abcb"
  },
  "outputs" : { },
  "counts" : {
    "training_sites" : 2
  },
  "warnings" : [ "No model was trained, so only the records in one range have a name. Training needs two taxa with 6 sites each in their range alone, and there are: Aus albus (1), Aus brevis (1). --model range-rule names the rest without training." ],
  "citations" : [ ],
  "recordsProcessed" : 0,
  "seconds" : 0.435,
  "skipped" : false
}
');
INSERT INTO lore.stage_state OVERRIDING SYSTEM VALUE VALUES ('59e4c2a9-569d-4dcf-9e95-027545e8a46a', 1, 'predict', 5, '{
  "stage" : "predict",
  "fingerprint" : "18901debd62ff31abbbef1ca92f3f1e94d55406074e22bea10b4b1ff63613a7e",
  "basis" : "18901debd62ff31abbbef1ca92f3f1e94d55406074e22bea10b4b1ff63613a7e",
  "inputs" : {
    "features.parquet" : "24fb0a256d18d177e3b233b885cd8cf35f456e9194f00ab6ebbd941c50a5abcb"
  },
  "outputs" : {
    "cache/assignments.parquet" : "95988b587ae2e93121a38db69af9e9e3655d5197d083ffe6aec58d6c2a1c4525",
    "disambiguated.csv" : "449ae213177468f80b854c9cb4766583984a90bb2c4d64b1824b21b4b2d23fc6",
    "review.csv" : "f8532f6f19bc57f5268e13f47fdfe0eb30d379ed23da7906c8b69521946af401"
  },
  "counts" : {
    "assigned.geo.Aus albus" : 1,
    "assigned.geo.Aus brevis" : 1
  },
  "warnings" : [ ],
  "citations" : [ ],
  "recordsProcessed" : 2,
  "seconds" : 0.521,
  "skipped" : false
}
');
INSERT INTO lore.stage_state OVERRIDING SYSTEM VALUE VALUES ('59e4c2a9-569d-4dcf-9e95-027545e8a46a', 1, 'export', 6, '{
  "stage" : "export",
  "fingerprint" : "119774a2c54e443c6d4db7cbdf078ed18b86218b6451b1166260fc1fb9a585cb",
  "basis" : "119774a2c54e443c6d4db7cbdf078ed18b86218b6451b1166260fc1fb9a585cb",
  "inputs" : {
    "cache/assignments.parquet" : "95988b587ae2e93121a38db69af9e9e3655d5197d083ffe6aec58d6c2a1c4525"
  },
  "outputs" : { },
  "counts" : { },
  "warnings" : [ ],
  "citations" : [ ],
  "recordsProcessed" : 0,
  "seconds" : 0.009,
  "skipped" : false
}
');
INSERT INTO lore.stage_state OVERRIDING SYSTEM VALUE VALUES ('59e4c2a9-569d-4dcf-9e95-027545e8a46a', 1, 'habitat', 7, '{
  "stage" : "habitat",
  "fingerprint" : "36b0341f137d2d9c93c7e2c77a97c789ec684ef67e43137e7a7c197f9f8f11ee",
  "basis" : "36b0341f137d2d9c93c7e2c77a97c789ec684ef67e43137e7a7c197f9f8f11ee",
  "inputs" : {
    "cache/assignments.parquet" : "95988b587ae2e93121a38db69af9e9e3655d5197d083ffe6aec58d6c2a1c4525",
    "rasters/elevation.asc" : "11761966da1f4e6858054100b93753f65daf1f8829c3489132957038a165d313"
  },
  "outputs" : { },
  "counts" : { },
  "warnings" : [ ],
  "citations" : [ ],
  "recordsProcessed" : 0,
  "seconds" : 0.022,
  "skipped" : false
}
');
INSERT INTO lore.stage_state OVERRIDING SYSTEM VALUE VALUES ('59e4c2a9-569d-4dcf-9e95-027545e8a46a', 1, 'richness', 8, '{
  "stage" : "richness",
  "fingerprint" : "8870e20e78e0ec5a381825c909d60bc76dc2a1ea5fc4d062b5da135219edc4a4",
  "basis" : "8870e20e78e0ec5a381825c909d60bc76dc2a1ea5fc4d062b5da135219edc4a4",
  "inputs" : {
    "cache/assignments.parquet" : "95988b587ae2e93121a38db69af9e9e3655d5197d083ffe6aec58d6c2a1c4525",
    "cache/ranges.parquet" : "4f96daec45671978bae4bbd96419f4bfea1aea4bdaad5add658cbaff56c2385c"
  },
  "outputs" : { },
  "counts" : { },
  "warnings" : [ ],
  "citations" : [ ],
  "recordsProcessed" : 0,
  "seconds" : 0.015,
  "skipped" : false
}
');
INSERT INTO lore.stage_state OVERRIDING SYSTEM VALUE VALUES ('59e4c2a9-569d-4dcf-9e95-027545e8a46a', 1, 'map', 9, '{
  "stage" : "map",
  "fingerprint" : "e570c95e7604749a0d257c85fbf5a15cccf74a2e5af1ec9a70692a37f49421d6",
  "basis" : "e570c95e7604749a0d257c85fbf5a15cccf74a2e5af1ec9a70692a37f49421d6",
  "inputs" : {
    "cache/assignments.parquet" : "95988b587ae2e93121a38db69af9e9e3655d5197d083ffe6aec58d6c2a1c4525",
    "cache/ranges.parquet" : "4f96daec45671978bae4bbd96419f4bfea1aea4bdaad5add658cbaff56c2385c"
  },
  "outputs" : {
    "figures/map.png" : "7cbb478fb5c27c4fc55e99563c81e8fb4a11947077c6692217fa51f71417ab50"
  },
  "counts" : { },
  "warnings" : [ ],
  "citations" : [ {
    "text" : "Natural Earth. Free vector and raster map data. https://www.naturalearthdata.com",
    "licence" : "Public domain"
  } ],
  "recordsProcessed" : 2,
  "seconds" : 0.698,
  "skipped" : false
}
');
INSERT INTO lore.stage_state OVERRIDING SYSTEM VALUE VALUES ('59e4c2a9-569d-4dcf-9e95-027545e8a46a', 1, 'report', 10, '{
  "stage" : "report",
  "fingerprint" : "4311c303ab7ee3f8e86365aa6fdfbf9161bdc9675fd64af4c986afb010b45bc1",
  "basis" : "4311c303ab7ee3f8e86365aa6fdfbf9161bdc9675fd64af4c986afb010b45bc1",
  "inputs" : {
    "figures/map.png" : "7cbb478fb5c27c4fc55e99563c81e8fb4a11947077c6692217fa51f71417ab50",
    "rasters/elevation.asc" : "11761966da1f4e6858054100b93753f65daf1f8829c3489132957038a165d313"
  },
  "outputs" : {
    "report.html" : "12fc4f839466e96417d2640f9d33e819cac6526ec8bca3c0194f7fcf99a56085"
  },
  "counts" : { },
  "warnings" : [ ],
  "citations" : [ ],
  "recordsProcessed" : 0,
  "seconds" : 0.055,
  "skipped" : false
}
');
INSERT INTO lore.stage_state OVERRIDING SYSTEM VALUE VALUES ('59e4c2a9-569d-4dcf-9e95-027545e8a46a', 1, 'habitat-figures', 11, '{
  "stage" : "habitat-figures",
  "fingerprint" : "45d7a38cf064bee207bd7b198bd2c651298299453d4189710096a6c3923cae19",
  "basis" : "45d7a38cf064bee207bd7b198bd2c651298299453d4189710096a6c3923cae19",
  "inputs" : {
    "cache/ranges.parquet" : "4f96daec45671978bae4bbd96419f4bfea1aea4bdaad5add658cbaff56c2385c"
  },
  "outputs" : { },
  "counts" : { },
  "warnings" : [ ],
  "citations" : [ ],
  "recordsProcessed" : 0,
  "seconds" : 0.019,
  "skipped" : false
}
');
INSERT INTO lore.stage_state OVERRIDING SYSTEM VALUE VALUES ('59e4c2a9-569d-4dcf-9e95-027545e8a46a', 1, 'richness-figures', 12, '{
  "stage" : "richness-figures",
  "fingerprint" : "65ce41b73df72bdd8a81186cdf0f5cb8eb89c12436d8003edf2fdef923e22474",
  "basis" : "65ce41b73df72bdd8a81186cdf0f5cb8eb89c12436d8003edf2fdef923e22474",
  "inputs" : {
    "cache/ranges.parquet" : "4f96daec45671978bae4bbd96419f4bfea1aea4bdaad5add658cbaff56c2385c"
  },
  "outputs" : { },
  "counts" : { },
  "warnings" : [ ],
  "citations" : [ ],
  "recordsProcessed" : 0,
  "seconds" : 0.012,
  "skipped" : false
}
');
INSERT INTO lore.taxon_range OVERRIDING SYSTEM VALUE VALUES (1, '59e4c2a9-569d-4dcf-9e95-027545e8a46a', 1, NULL, 'Aus albus', '0106000020E610000001000000010300000001000000050000000000000000000000000000000000F0BF9A99999999990140000000000000F0BF9A99999999990140000000000000F03F0000000000000000000000000000F03F0000000000000000000000000000F0BF');
INSERT INTO lore.taxon_range OVERRIDING SYSTEM VALUE VALUES (2, '59e4c2a9-569d-4dcf-9e95-027545e8a46a', 1, NULL, 'Aus brevis', '0106000020E61000000100000001030000000100000005000000CDCCCCCCCCCCFC3F000000000000F0BF0000000000001040000000000000F0BF0000000000001040000000000000F03FCDCCCCCCCCCCFC3F000000000000F03FCDCCCCCCCCCCFC3F000000000000F0BF');
INSERT INTO lore.upload VALUES ('11761966da1f4e6858054100b93753f65daf1f8829c3489132957038a165d313', 488, '2026-12-19 01:44:06.877585+00', NULL);
INSERT INTO lore.upload VALUES ('42650d71f4b0be3bd7caa184bf539db99cec458de576d282758cfee2d6921722', 91, '2026-12-19 01:44:06.877063+00', NULL);
INSERT INTO lore.upload VALUES ('c0ca1d399bbdbcba00f84589373a29bd6b00882f93596eeb1751c7d294ebd70e', 366, '2026-12-19 01:44:06.890021+00', NULL);
SELECT pg_catalog.setval('lore.assignment_id_seq', 2, true);
SELECT pg_catalog.setval('lore.dead_letter_id_seq', 1, false);
SELECT pg_catalog.setval('lore.occurrence_id_seq', 2, true);
SELECT pg_catalog.setval('lore.outbox_id_seq', 6, true);
SELECT pg_catalog.setval('lore.stage_state_position_seq', 12, true);
SELECT pg_catalog.setval('lore.taxon_range_id_seq', 2, true);
ALTER TABLE ONLY lore.artifact
    ADD CONSTRAINT artifact_pkey PRIMARY KEY (run_id, revision, path);
ALTER TABLE ONLY lore.assignment
    ADD CONSTRAINT assignment_pkey PRIMARY KEY (id);
ALTER TABLE ONLY lore.dead_letter
    ADD CONSTRAINT dead_letter_pkey PRIMARY KEY (id);
ALTER TABLE ONLY lore.flyway_schema_history
    ADD CONSTRAINT flyway_schema_history_pk PRIMARY KEY (installed_rank);
ALTER TABLE ONLY lore.occurrence
    ADD CONSTRAINT occurrence_pkey PRIMARY KEY (id);
ALTER TABLE ONLY lore.outbox
    ADD CONSTRAINT outbox_pkey PRIMARY KEY (id);
ALTER TABLE ONLY lore.revision
    ADD CONSTRAINT revision_pkey PRIMARY KEY (run_id, number);
ALTER TABLE ONLY lore.run_download
    ADD CONSTRAINT run_download_pkey PRIMARY KEY (run_id, key);
ALTER TABLE ONLY lore.run
    ADD CONSTRAINT run_pkey PRIMARY KEY (id);
ALTER TABLE ONLY lore.run
    ADD CONSTRAINT run_tag_key UNIQUE (tag);
ALTER TABLE ONLY lore.share
    ADD CONSTRAINT share_pkey PRIMARY KEY (id);
ALTER TABLE ONLY lore.stage_state
    ADD CONSTRAINT stage_state_pkey PRIMARY KEY (run_id, revision, stage);
ALTER TABLE ONLY lore.taxon_range
    ADD CONSTRAINT taxon_range_pkey PRIMARY KEY (id);
ALTER TABLE ONLY lore.upload
    ADD CONSTRAINT upload_pkey PRIMARY KEY (sha256);
ALTER TABLE ONLY lore.watch
    ADD CONSTRAINT watch_pkey PRIMARY KEY (run_id);
CREATE INDEX assignment_occurrence ON lore.assignment USING btree (occurrence_id);
CREATE INDEX flyway_schema_history_s_idx ON lore.flyway_schema_history USING btree (success);
CREATE UNIQUE INDEX occurrence_current ON lore.occurrence USING btree (run_id, key) WHERE (retired_revision IS NULL);
CREATE INDEX occurrence_position ON lore.occurrence USING gist ("position");
CREATE INDEX occurrence_run ON lore.occurrence USING btree (run_id, id);
CREATE UNIQUE INDEX revision_running ON lore.revision USING btree (run_id) WHERE (state = 'running'::text);
CREATE INDEX taxon_range_outline ON lore.taxon_range USING gist (outline);
CREATE INDEX taxon_range_run ON lore.taxon_range USING btree (run_id);
ALTER TABLE ONLY lore.artifact
    ADD CONSTRAINT artifact_run_id_revision_fkey FOREIGN KEY (run_id, revision) REFERENCES lore.revision(run_id, number) ON DELETE CASCADE;
ALTER TABLE ONLY lore.assignment
    ADD CONSTRAINT assignment_occurrence_id_fkey FOREIGN KEY (occurrence_id) REFERENCES lore.occurrence(id) ON DELETE CASCADE;
ALTER TABLE ONLY lore.occurrence
    ADD CONSTRAINT occurrence_run_id_fkey FOREIGN KEY (run_id) REFERENCES lore.run(id) ON DELETE CASCADE;
ALTER TABLE ONLY lore.revision
    ADD CONSTRAINT revision_run_id_fkey FOREIGN KEY (run_id) REFERENCES lore.run(id) ON DELETE CASCADE;
ALTER TABLE ONLY lore.run_download
    ADD CONSTRAINT run_download_run_id_fkey FOREIGN KEY (run_id) REFERENCES lore.run(id) ON DELETE CASCADE;
ALTER TABLE ONLY lore.share
    ADD CONSTRAINT share_run_id_revision_fkey FOREIGN KEY (run_id, revision) REFERENCES lore.revision(run_id, number) ON DELETE CASCADE;
ALTER TABLE ONLY lore.stage_state
    ADD CONSTRAINT stage_state_run_id_revision_fkey FOREIGN KEY (run_id, revision) REFERENCES lore.revision(run_id, number) ON DELETE CASCADE;
ALTER TABLE ONLY lore.taxon_range
    ADD CONSTRAINT taxon_range_run_id_fkey FOREIGN KEY (run_id) REFERENCES lore.run(id) ON DELETE CASCADE;
ALTER TABLE ONLY lore.watch
    ADD CONSTRAINT watch_run_id_fkey FOREIGN KEY (run_id) REFERENCES lore.run(id) ON DELETE CASCADE;
