create extension if not exists postgis schema public;

create table run (
    id uuid primary key,
    tag text not null unique,
    changed_at timestamptz not null default now()
);

-- A revision passes from service to service. The worker that has it holds a lease, and every write checks that lease.
create table revision (
    run_id uuid not null references run on delete cascade,
    number integer not null,
    state text not null check (state in ('queued', 'running', 'succeeded', 'failed', 'cancelled')),
    cause text not null,
    request jsonb not null,
    fingerprint text not null,
    service text not null,
    lease uuid,
    lease_until timestamptz,
    crashes integer not null default 0,
    activity json,
    failure json,
    changes json,
    created_at timestamptz not null default now(),
    announced_at timestamptz,
    finished_at timestamptz,
    primary key (run_id, number)
);
create unique index revision_running on revision (run_id) where state = 'running';

create table stage_state (
    run_id uuid not null,
    revision integer not null,
    stage text not null,
    position bigint generated always as identity,
    report json, -- null until the stage is done
    primary key (run_id, revision, stage),
    foreign key (run_id, revision) references revision on delete cascade
);

create table artifact (
    run_id uuid not null,
    revision integer not null,
    path text not null,
    sha256 text not null,
    primary key (run_id, revision, path),
    foreign key (run_id, revision) references revision on delete cascade
);

-- A part of a stage's work. It is kept by the replica that has the revision, or taken and then helped by another.
create table share (
    id uuid primary key,
    run_id uuid not null,
    revision integer not null,
    state text not null default 'offered' check (state in ('offered', 'kept', 'taken', 'helped')),
    task text not null,
    input text not null,
    foreign key (run_id, revision) references revision on delete cascade
);

create table upload (
    sha256 text primary key,
    size bigint not null,
    used_at timestamptz not null default now()
);

-- In the next three tables a row holds from first_revision up to, and not in, retired_revision.
create table occurrence (
    id bigint generated always as identity primary key,
    run_id uuid not null references run on delete cascade,
    key text not null,
    record_id text not null,
    first_revision integer not null,
    retired_revision integer,
    position geometry(Point, 4326),
    attributes jsonb not null
);
create index occurrence_run on occurrence (run_id, id);
create unique index occurrence_current on occurrence (run_id, key) where retired_revision is null;
create index occurrence_position on occurrence using gist (position);

create table assignment (
    id bigint generated always as identity primary key,
    occurrence_id bigint not null references occurrence on delete cascade,
    first_revision integer not null,
    retired_revision integer,
    taxon text,
    method text not null,
    confidence double precision,
    suggested_names text,
    exclusion_reason text
);
create index assignment_occurrence on assignment (occurrence_id);

create table taxon_range (
    id bigint generated always as identity primary key,
    run_id uuid not null references run on delete cascade,
    first_revision integer not null,
    retired_revision integer,
    taxon text not null,
    outline geometry(MultiPolygon, 4326) not null
);
create index taxon_range_run on taxon_range (run_id);
create index taxon_range_outline on taxon_range using gist (outline);

create view current_records as
select o.id, r.tag as run, o.record_id, a.taxon, a.method, a.confidence, a.suggested_names, a.exclusion_reason,
       o.first_revision, o.attributes, o.position
from occurrence o
join run r on r.id = o.run_id
join assignment a on a.occurrence_id = o.id and a.retired_revision is null
where o.retired_revision is null;

create view current_ranges as
select t.id, r.tag as run, t.taxon, t.outline
from taxon_range t
join run r on r.id = t.run_id
where t.retired_revision is null;

create table outbox (
    id bigint generated always as identity primary key,
    topic text not null,
    key text not null,
    payload text not null
);

create table dead_letter (
    id bigint generated always as identity primary key,
    service text not null,
    topic text not null,
    key text not null,
    payload text not null,
    reason text not null,
    created_at timestamptz not null default now(),
    replayed_at timestamptz
);
