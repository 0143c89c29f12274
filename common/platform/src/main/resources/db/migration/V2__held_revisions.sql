alter table run
    -- The run is as sensitive as the strictest request from this revision on.
    add column sensitive_from integer not null default 1,
    add column hold_share double precision, -- null for the default
    add column notify text[] not null default '{}';

alter table revision
    drop constraint revision_state_check,
    add constraint revision_state_check
        check (state in ('queued', 'running', 'succeeded', 'failed', 'cancelled', 'held', 'rejected')),
    add column unattended boolean not null default false, -- no person has chosen or approved its records
    add column hold text, -- why it was not published
    add column restores integer, -- the earlier revision that it goes back to
    -- Kept apart from the request, which can be large, because every read with the read-only token needs them.
    add column generalize_km jsonb generated always as (request #> '{settings,generalize-km}') stored,
    add column sensitive_taxa jsonb generated always as (request #> '{settings,sensitive-taxa}') stored;

-- Those that the inbox or the watcher started cannot be told from the rest, so all with newer records are checked.
update revision set unattended = true
where state != 'succeeded' and (cause like 'file %' or cause like 'GBIF download %');

-- Messages that the mail server has not taken yet.
create table mail (
    id bigint generated always as identity primary key,
    address text not null,
    subject text not null,
    body text not null,
    page text not null, -- the dashboard's page that it links to
    created_at timestamptz not null default now(),
    due_at timestamptz not null default now()
);
