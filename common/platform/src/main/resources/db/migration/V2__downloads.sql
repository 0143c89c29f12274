-- The request stays as it was made. Beside it goes the same with all that had to be downloaded.
alter table revision add column completed_request jsonb, drop column fingerprint;

-- Knows a large downloaded file again without reading it through.
alter table upload add column origin text;

-- The GBIF downloads that a run has seen. A taken one has been made a revision.
create table run_download (
    run_id uuid not null references run on delete cascade,
    key text not null,
    doi text not null,
    taken boolean not null,
    primary key (run_id, key)
);

create table watch (
    run_id uuid primary key references run on delete cascade,
    mode text not null check (mode in ('account', 'schedule')),
    hours integer,
    since timestamptz not null default now(),
    polled_at timestamptz,
    requested_at timestamptz,
    pending text,
    problem text
);
