// Written by `make types` from /openapi.json. Do not edit.
export interface paths {
    "/api/zines": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Zines
         * @description List every zine, oldest Union ID first. The last page costs the same as the first.
         */
        get: operations["list_zines"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/zines/{union_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get Zine
         * @description Get the canonical record, in the format that the suffix, `format` or Accept asks for.
         */
        get: operations["get_zine"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/zines/{union_id}/holdings": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Holdings
         * @description List the libraries that hold this zine.
         */
        get: operations["list_holdings"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/zines/{union_id}/sources": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Sources
         * @description List each library's record of this zine, and which of them gave each value.
         */
        get: operations["list_sources"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/series/{series_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get Series
         * @description Get a series: its issues in natural order, who holds each, its gaps and its other titles.
         */
        get: operations["get_series"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/series/{series_id}/links": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Series Links
         * @description Show why these records are one publication, feature by feature.
         */
        get: operations["list_series_links"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/zines/{union_id}/related": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Related Zines
         * @description List a few zines of other series that are related to this one, each with the reason.
         */
        get: operations["list_related_zines"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/series/{series_id}/related": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Related Series
         * @description List a few series that are related to this one, each with the reason.
         */
        get: operations["list_related_series"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/holdings": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Holding Records
         * @description List the holdings, oldest first. The last page costs the same as the first.
         */
        get: operations["list_holding_records"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/holdings/{holding_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get Holding Record
         * @description Get one holding.
         */
        get: operations["get_holding_record"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/agents": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Agents
         * @description Find agents by any form of their names. Without `q`, list them all, oldest ID first.
         */
        get: operations["list_agents"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/agents/{agent_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get Agent
         * @description Get an AgentCore2 record, in the format that the suffix, `format` or Accept asks for.
         */
        get: operations["get_agent"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/agents/{agent_id}/zines": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Agent Zines
         * @description List an agent's zines by series, with the libraries that hold each.
         */
        get: operations["list_agent_zines"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/zines/{union_id}/agents": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Zine Agents
         * @description List the agents that the libraries credit with this zine, creators first.
         */
        get: operations["list_zine_agents"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/search": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Search Zines
         * @description Search the catalog. Each filter can be repeated, and takes the values that `facets` gives.
         *
         *     If `q` names an issue, as "Moth Hour #3" does, that issue comes first and `issue` says who holds it.
         *     `q` takes `"a phrase"`, `-word`, `this OR that`, `title:`, `creator:`, `subject:`, `place:` and `year:`.
         *     Plain words are read as a topic, and `widening` says which other words were searched.
         */
        get: operations["search_zines"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/search/suggestions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Suggest Titles
         * @description Complete a title as it is typed, from the zines that pass the filters.
         */
        get: operations["suggest_titles"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/search/facets/{name}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Facet Values
         * @description List all the values of one facet of a search. Here `page` and `per_page` page the values.
         */
        get: operations["list_facet_values"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/changes": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Changes
         * @description List the zines that were created, updated, merged or withdrawn since the cursor. None is skipped.
         */
        get: operations["list_changes"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/changes/agents": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Agent Changes
         * @description List the agents that were created, updated, merged or withdrawn since this feed's own cursor.
         */
        get: operations["list_agent_changes"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/dumps/agents.{format_name}.gz": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Dump Agents
         * @description Download every agent. Follow the agents' change feed from the Changes-Cursor header.
         */
        get: operations["dump_agents"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/dumps/zines.{format_name}.gz": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Dump Zines
         * @description Download every zine. Follow the change feed from the Changes-Cursor header to stay in step.
         */
        get: operations["dump_zines"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/dumps/holdings.{format_name}.gz": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Dump Holdings
         * @description Download every holding. When one changes, its zine is in the feed that Changes-Cursor points into.
         */
        get: operations["dump_holdings"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/dumps/repositories.{format_name}.gz": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Dump Repositories
         * @description Download every library's RepoCore2 record.
         */
        get: operations["dump_repositories"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/members/{code}/ids.csv.gz": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Dump Ids
         * @description Download a member's Internal IDs with their Union and series IDs. Its key shows withheld ones.
         */
        get: operations["dump_ids"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/oai": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get Oai
         * @description Answer an OAI-PMH 2.0 request. The protocol's errors come with status 200.
         */
        get: operations["get_oai"];
        put?: never;
        /**
         * Post Oai
         * @description Answer an OAI-PMH 2.0 request. The protocol's errors come with status 200.
         */
        post: operations["post_oai"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/sru": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get Sru
         * @description Answer an SRU 1.2 or 1.1 request. The protocol's diagnostics come with status 200.
         */
        get: operations["get_sru"];
        put?: never;
        /**
         * Post Sru
         * @description Answer an SRU 1.2 or 1.1 request. The protocol's diagnostics come with status 200.
         */
        post: operations["post_sru"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/records": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Submit Records
         * @description Send one record or a list. `id` is your Internal ID. If any record is bad, none is stored.
         */
        post: operations["submit_records"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/members/{code}/records": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Records
         * @description List a member's records by Internal ID, as the public sees them.
         */
        get: operations["list_records"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/members/{code}/records/{internal_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get Record
         * @description Get a source record and its Union ID. With its owner's key, also what was sent, in every version.
         */
        get: operations["get_record"];
        /**
         * Put Record
         * @description Create or replace one record. What GET gave can be edited and sent back as it is.
         */
        put: operations["put_record"];
        post?: never;
        /**
         * Withdraw Record
         * @description Withdraw a record. Sending it again brings it back, with its Union ID.
         */
        delete: operations["withdraw_record"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/imports": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Imports
         * @description List your last hundred imports, the newest first.
         */
        get: operations["list_imports"];
        put?: never;
        /**
         * Upload File
         * @description Upload your catalog as it is: as the form field `file`, or as the whole body.
         */
        post: operations["upload_file"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/imports/{import_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get Import
         * @description Follow an import: its state and progress, and then how the file was read.
         */
        get: operations["get_import"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/imports/{import_id}/report": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get Report
         * @description Get the outcome of each row, as CSV.
         */
        get: operations["get_report"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/imports/{import_id}/repeat": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Repeat Import
         * @description Import the same file with these options, as after a dry run. A file is kept for a day.
         */
        post: operations["repeat_import"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/imports/{import_id}/undo": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Undo Import
         * @description Undo a whole import. Records that you have changed since stay as they are.
         */
        post: operations["undo_import"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/members": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Members
         * @description List the member libraries.
         */
        get: operations["list_members"];
        put?: never;
        /**
         * Add Member
         * @description Add a library, and get its first key.
         */
        post: operations["add_member"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/members/{code}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get Member
         * @description Get one library.
         */
        get: operations["get_member"];
        put?: never;
        post?: never;
        /**
         * Remove Member
         * @description Erase a library with its records, versions, imports, feed and keys. If cut short, ask again.
         */
        delete: operations["remove_member"];
        options?: never;
        head?: never;
        /**
         * Change Member
         * @description Change a library's details or its defaults.
         */
        patch: operations["change_member"];
        trace?: never;
    };
    "/api/members/{code}/holdings/{union_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get Holding
         * @description Get what one library holds of one zine: a copy for each of its records.
         */
        get: operations["get_holding"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/members/{code}/versions.jsonl": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Download Versions
         * @description Download all that a library has sent: a line for each version of each record, with its raw row.
         */
        get: operations["download_versions"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/members/{code}/reports/{name}.{suffix}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Download Report
         * @description Download one of the library's reports. Only `catalog` comes as MARC 21, which is `mrc`.
         */
        get: operations["download_report"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/repositories": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Repositories
         * @description List the member libraries as RepoCore2 records.
         */
        get: operations["list_repositories"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/repositories/{code}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get Repository
         * @description Get one library's RepoCore2 record.
         */
        get: operations["get_repository"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /**
         * Change Repository
         * @description Change fields of a library's RepoCore2 record. One that is left out stays; null or [] empties it.
         */
        patch: operations["change_repository"];
        trace?: never;
    };
    "/api/keys": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Keys
         * @description List the keys that you may rotate or revoke, and those that have been.
         */
        get: operations["list_keys"];
        put?: never;
        /**
         * Add Key
         * @description Issue another key, as for each volunteer or script.
         */
        post: operations["add_key"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/keys/{key_id}/rotate": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Rotate Key
         * @description Revoke a key, and get one with the same role, member and label.
         */
        post: operations["rotate_key"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/keys/{key_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /**
         * Revoke Key
         * @description Revoke a key at once, and end the browser sessions that began with it.
         */
        delete: operations["revoke_key"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/audit": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Audit Entries
         * @description List who did what, the newest first.
         */
        get: operations["list_audit_entries"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/match": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Match Record
         * @description Find the zines that a record may describe, with the reasons. It needs only a title, and no key.
         */
        post: operations["match_record"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/reconcile": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Reconcile By Get
         * @description Describe the service, or answer `queries` or `extend`, which are JSON. Give OpenRefine this URL.
         */
        get: operations["reconcile_by_get"];
        put?: never;
        /**
         * Reconcile
         * @description Answer a batch of `queries`, or `extend` matched zines with their fields.
         */
        post: operations["reconcile"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/reconcile/suggest/entity": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Suggest Zines
         * @description Suggest zines as a title is typed.
         */
        get: operations["suggest_zines"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/reconcile/properties": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Propose Properties
         * @description List the fields that a query can give and that `extend` can fetch.
         */
        get: operations["propose_properties"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/reconcile/suggest/property": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Suggest Properties
         * @description List the fields that a query can give and that `extend` can fetch.
         */
        get: operations["suggest_properties"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/curation/queue": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Queue
         * @description List the pairs that the matcher is unsure of. Those likely and with the most at stake come first.
         */
        get: operations["list_queue"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/curation/merge": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Merge
         * @description Make two zines, two series or two agents one. The older ID survives.
         */
        post: operations["merge"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/curation/merge/preview": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Preview Merge
         * @description Say what a merge would do, and store nothing.
         */
        post: operations["preview_merge"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/curation/different": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Mark Different
         * @description Keep two zines, two series or two agents apart for good.
         */
        post: operations["mark_different"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/curation/split": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Split
         * @description Take records out of a zine, or zines out of a series or an agent.
         */
        post: operations["split"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/curation/unlist": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Unlist
         * @description Take away an agent's page and record, and leave its zines.
         */
        post: operations["unlist"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/curation/decisions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Decisions
         * @description List every decision, the newest first.
         */
        get: operations["list_decisions"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/curation/decisions/{decision_id}/undo": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Undo Decision
         * @description Undo a decision. It stays in the log.
         */
        post: operations["undo_decision"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/curation/corrections": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Corrections
         * @description List every correction, the newest first.
         */
        get: operations["list_corrections"];
        put?: never;
        /**
         * Add Correction
         * @description Correct one field of a canonical record. The libraries' own records stay as they are.
         */
        post: operations["add_correction"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/curation/corrections/{correction_id}/undo": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Undo Correction
         * @description Undo a correction. It stays in the log.
         */
        post: operations["undo_correction"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/zines/{union_id}/requests": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Ask Curators
         * @description Ask for a correction or a removal. It needs no key.
         */
        post: operations["ask_curators"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/agents/{agent_id}/requests": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Ask As Maker
         * @description Ask for an agent to be renamed, split or unlisted. It needs no key.
         */
        post: operations["ask_as_maker"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/curation/requests": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Requests
         * @description List readers' open requests, the oldest first.
         */
        get: operations["list_requests"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/curation/requests/{request_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /**
         * Close Request
         * @description Close a request, which erases it.
         */
        delete: operations["close_request"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/curation/requests/{request_id}/grant": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Grant Request
         * @description Rename, split or unlist an agent as its maker asked, and close the request.
         */
        post: operations["grant_request"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/curation/rename": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Rename Agent
         * @description Redact each name of an agent: everywhere if it is the agent's alone, and else in the agent's zines.
         */
        post: operations["rename_agent"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/curation/redactions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Redactions
         * @description List every redaction, the newest first.
         */
        get: operations["list_redactions"];
        put?: never;
        /**
         * Redact
         * @description Replace a name, hide a field or take a zine down. It answers once the words are out of search too.
         */
        post: operations["redact"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/curation/redactions/{redaction_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /**
         * Lift Redaction
         * @description Lift a redaction, so that its words are published again.
         */
        delete: operations["lift_redaction"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/vocabularies": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Vocabularies
         * @description List the vocabularies, and where each came from.
         */
        get: operations["list_vocabularies"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/vocabularies/{key}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get Vocabulary
         * @description Get the terms, in the format that a suffix, `format` or Accept asks for.
         */
        get: operations["get_vocabulary"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/vocabularies/{key}/{slug}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get Concept
         * @description Get one term.
         */
        get: operations["get_concept"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/authorities/{kind}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Authorities
         * @description List the URIs that curators have set.
         */
        get: operations["list_authorities"];
        /**
         * Set Authority
         * @description Give a maker or a subject its URI, in every record that names it.
         */
        put: operations["set_authority"];
        post?: never;
        /**
         * Remove Authority
         * @description Take a maker's or a subject's URI away.
         */
        delete: operations["remove_authority"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/zines/{union_id}/authorities": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Zine Authorities
         * @description List the URIs of this zine's makers and subjects.
         */
        get: operations["list_zine_authorities"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/subjects": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Browse Subjects
         * @description Get the top of the tree of subjects or genres, or the part under one concept, with counts of zines.
         */
        get: operations["browse_subjects"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/robots.txt": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get Robots
         * @description Tell crawlers where the sitemap is.
         */
        get: operations["get_robots"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/sitemap.xml": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get Sitemap
         * @description List every zine's and maker's page or, past 50,000 of them, the parts that do.
         */
        get: operations["get_sitemap"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/sitemap-{part}.xml": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get Sitemap Part
         * @description List the pages of one part. A page stays in the same part for ever.
         */
        get: operations["get_sitemap_part"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/schemas/zinecore2.schema.json": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get Schema */
        get: operations["get_schema"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/schemas/holding.schema.json": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get Holding Schema */
        get: operations["get_holding_schema"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/contexts/zinecore2-context.jsonld": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get Context */
        get: operations["get_context"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/profiles/zinecore2-tap.csv": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get Dctap */
        get: operations["get_dctap"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/profiles/zineunion-terms.ttl": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get Terms */
        get: operations["get_terms"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/schemas/agentcore2.schema.json": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get Agentcore2 Schema */
        get: operations["get_agentcore2_schema"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/contexts/agentcore2-context.jsonld": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get Agentcore2 Context */
        get: operations["get_agentcore2_context"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/profiles/agentcore2-tap.csv": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get Agentcore2 Dctap */
        get: operations["get_agentcore2_dctap"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/schemas/repocore2.schema.json": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get Repocore2 Schema */
        get: operations["get_repocore2_schema"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/contexts/repocore2-context.jsonld": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get Repocore2 Context */
        get: operations["get_repocore2_context"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/profiles/repocore2-tap.csv": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get Repocore2 Dctap */
        get: operations["get_repocore2_dctap"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/schemas/holdingcore2.schema.json": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get Holdingcore2 Schema */
        get: operations["get_holdingcore2_schema"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/contexts/holdingcore2-context.jsonld": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get Holdingcore2 Context */
        get: operations["get_holdingcore2_context"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/profiles/holdingcore2-tap.csv": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get Holdingcore2 Dctap */
        get: operations["get_holdingcore2_dctap"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/healthz": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get Health
         * @description Say that the process is alive, whatever the state of its servers.
         */
        get: operations["get_health"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/readyz": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get Readiness
         * @description Say whether requests can be served: 503 without Postgres, but 200 without Typesense.
         */
        get: operations["get_readiness"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/metrics": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get Metrics
         * @description Get the queue, the index's lag and this process's requests, for Prometheus.
         */
        get: operations["get_metrics"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
}
export type webhooks = Record<string, never>;
export interface components {
    schemas: {
        /**
         * Problem
         * @description What went wrong. Each of `errors` points at a field of the body, or at a parameter: /query/page.
         */
        Problem: {
            type: string;
            title: string;
            status: number;
            detail: string;
            errors: components["schemas"]["Fault"][];
        };
        /**
         * Fault
         * @description One thing wrong with a document: where, as a JSON Pointer, and what should be there.
         */
        Fault: {
            pointer: string;
            detail: string;
        };
        /** IssuedKey */
        IssuedKey: {
            id: string;
            /** @enum {unknown} */
            role: "curator" | "member" | "operator";
            member: string | null;
            label: string;
            created_at: string;
            revoked_at: string | null;
            secret: string;
        };
        /** Listing[Key] */
        Listing_Key_: {
            results: components["schemas"]["Key"][];
        };
        /** Key */
        Key: {
            id: string;
            /** @enum {unknown} */
            role: "curator" | "member" | "operator";
            member: string | null;
            label: string;
            created_at: string;
            revoked_at: string | null;
        };
        /**
         * WantedKey
         * @description The key to issue. Only an operator may ask for another role or for another member.
         */
        WantedKey: {
            /** @default  */
            label?: string;
            /**
             * @default member
             * @enum {unknown}
             */
            role?: "curator" | "member" | "operator";
            /** @default null */
            member?: string | null;
        };
        /** Page[AuditEntry] */
        Page_AuditEntry_: {
            count: number;
            next: string | null;
            previous: string | null;
            results: components["schemas"]["AuditEntry"][];
        };
        /** AuditEntry */
        AuditEntry: {
            id: number;
            at: string;
            actor: string;
            action: string;
            subject: string;
        };
        /**
         * AgentRecord
         * @description An AgentCore2 record. It has no field for a legal name, so none can be published.
         */
        AgentRecord: {
            id: string;
            kind: string;
            display_name: string;
            aliases: string[];
            external_uris: components["schemas"]["ExternalUri"][];
            /** @default true */
            public?: boolean;
        };
        /**
         * ExternalUri
         * @description A web address, and a word for what is there, such as "website".
         */
        ExternalUri: {
            type: string;
            uri: string;
        };
        /** Page[AgentRecord] */
        Page_AgentRecord_: {
            count: number;
            next: string | null;
            previous: string | null;
            results: components["schemas"]["AgentRecord"][];
        };
        /** CountedListing[AgentZine] */
        CountedListing_AgentZine_: {
            count: number;
            results: components["schemas"]["AgentZine"][];
        };
        /**
         * AgentZine
         * @description A zine with its series, the libraries that hold it, and one agent's `roles` in it.
         */
        AgentZine: {
            /** @default  */
            id?: string;
            /** @default  */
            title?: string;
            /** @default [] */
            series_title?: string[];
            /** @default  */
            issue_designation?: string;
            /** @default [] */
            edition_statement?: string[];
            /** @default [] */
            alternative_title?: string[];
            /** @default [] */
            creator?: string[];
            /** @default [] */
            contributor?: string[];
            /** @default [] */
            subject?: string[];
            /** @default [] */
            genre?: string[];
            /** @default  */
            abstract?: string;
            /** @default  */
            table_of_contents?: string;
            /** @default [] */
            public_notes?: string[];
            /** @default [] */
            publisher?: string[];
            /** @default [] */
            date?: string[];
            /** @default  */
            physical_dimensions?: string;
            /** @default  */
            number_of_pages?: string;
            /** @default [] */
            format?: string[];
            /** @default [] */
            binding_features?: string[];
            /** @default [] */
            language?: string[];
            /** @default [] */
            place_of_publication?: string[];
            /** @default [] */
            coverage?: string[];
            /** @default [] */
            source?: string[];
            /** @default [] */
            relation?: string[];
            /** @default [] */
            rights?: string[];
            /** @default [] */
            identifier?: string[];
            series_id: string;
            series: string;
            held_by: string[];
            roles: string[];
        };
        /** CountedListing[ZineAgent] */
        CountedListing_ZineAgent_: {
            count: number;
            results: components["schemas"]["ZineAgent"][];
        };
        /**
         * ZineAgent
         * @description An agent with its `roles` in one zine.
         */
        ZineAgent: {
            id: string;
            kind: string;
            display_name: string;
            aliases: string[];
            external_uris: components["schemas"]["ExternalUri"][];
            /** @default true */
            public?: boolean;
            roles: string[];
        };
        /**
         * Queue
         * @description A page of the pairs to review, with every open request from a reader.
         */
        Queue: {
            count: number;
            next: string | null;
            previous: string | null;
            results: components["schemas"]["Review"][];
            requests: components["schemas"]["ReaderRequest"][];
        };
        /**
         * Review
         * @description Two zines that may be the same issue, or two series that may be the same publication.
         *
         *     `evidence` compares the two closest records, and `against` has what speaks against a merge in any that
         *     were compared. `priority` is the score, weighted by the libraries and issues that a merge would touch.
         */
        Review: {
            /** @enum {unknown} */
            level: "issue" | "series";
            score: number;
            left: components["schemas"]["Suspect"];
            right: components["schemas"]["Suspect"];
            evidence: components["schemas"]["Evidence"][];
            against: components["schemas"]["Evidence"][];
            priority: number;
        };
        /**
         * Suspect
         * @description One side of a pair to review. `id` is the Union ID or the series ID to decide on.
         *
         *     For a series, `zine` and `held_by` are of one issue, and `libraries` are those that hold any.
         */
        Suspect: {
            id: string;
            zine: components["schemas"]["Record"];
            held_by: string[];
            title: string;
            issue_count: number;
            libraries: string[];
            rivals: components["schemas"]["Rival"][];
        };
        /**
         * ZineCore2 Zine
         * @description One issue of a zine, or a one-off, described in the ZineCore2 profile of Dublin Core.
         * @example {
         *       "id": "Z-0412",
         *       "title": "Moth Radio #3",
         *       "series_title": [
         *         "Moth Radio"
         *       ],
         *       "issue_designation": "3",
         *       "creator": [
         *         "Wren Okafor-Lind"
         *       ],
         *       "subject": [
         *         "Bicycles",
         *         "Mental health"
         *       ],
         *       "genre": [
         *         "perzine"
         *       ],
         *       "date": [
         *         "Spring 2010"
         *       ],
         *       "language": [
         *         "en"
         *       ],
         *       "place_of_publication": [
         *         "Duluth, MN"
         *       ],
         *       "rights": [
         *         "Anti-copyright"
         *       ]
         *     }
         */
        Record: {
            /**
             * Record ID
             * @description The record's ID in the system that sends it. A library sends its own Internal ID; the union catalog answers with the Union ID.
             * @example Z-0412
             */
            id?: string | null;
            /**
             * Title
             * @description The name of the zine, as its cover or first page gives it.
             * @example Moth Radio #3
             */
            title: string;
            /**
             * Series title
             * @description The name of the publication that this is an issue of, without the issue's number.
             * @example [
             *       "Moth Radio"
             *     ]
             */
            series_title?: string[];
            /**
             * Issue
             * @description What tells this issue from the others in its series: a number, a volume and number, or a season.
             * @example 3
             * @example vol. 2 no. 1
             */
            issue_designation?: string | null;
            /**
             * Edition
             * @description What the zine says of its edition or printing.
             * @example [
             *       "2nd printing"
             *     ]
             */
            edition_statement?: string[];
            /**
             * Alternative title
             * @description Another name that the zine goes by, such as a subtitle, a translation or a different title inside.
             * @example [
             *       "The Porch Light Issue"
             *     ]
             */
            alternative_title?: string[];
            /**
             * Creator
             * @description A person or group that made the zine, under the name that they chose to use in it.
             * @example [
             *       "Wren Okafor-Lind"
             *     ]
             */
            creator: string[];
            /**
             * Contributor
             * @description A person or group with a smaller part in the zine, such as a guest writer or cover artist.
             * @example [
             *       "Night Bus Collective"
             *     ]
             */
            contributor?: string[];
            /**
             * Subject
             * @description What the zine is about. Terms from the subject vocabulary are preferred, and local terms are welcome.
             * @example [
             *       "Bicycles",
             *       "Mental health"
             *     ]
             */
            subject: string[];
            /**
             * Genre
             * @description What kind of zine it is. Terms from the genre vocabulary are preferred, and local terms are welcome.
             * @example [
             *       "perzine"
             *     ]
             */
            genre: string[];
            /**
             * Summary
             * @description A short account of what is in the zine.
             * @example A summer of night shifts, told through the songs on the radio.
             */
            abstract?: string | null;
            /**
             * Table of contents
             * @description The pieces in the zine, in their order.
             * @example Static -- Fixing a flat at 4 a.m. -- Letters
             */
            table_of_contents?: string | null;
            /**
             * Notes
             * @description Anything else that a reader may want to know about every copy. Notes are published.
             * @example [
             *       "Comes with a paper moth."
             *     ]
             */
            public_notes?: string[];
            /**
             * Publisher
             * @description The press, distro or person that put the zine out.
             * @example [
             *       "Porch Light Press"
             *     ]
             */
            publisher?: string[];
            /**
             * Date
             * @description When the zine came out, as exactly as is known and in any wording.
             * @example [
             *       "Spring 2010",
             *       "c. 1996"
             *     ]
             */
            date: string[];
            /**
             * Size
             * @description The size of the closed zine, as a measurement or by its common name.
             * @example 14 x 22 cm
             * @example quarter size
             */
            physical_dimensions?: string | null;
            /**
             * Pages
             * @description How many pages the zine has. It is text, since many zines are unnumbered or fold out.
             * @example 28
             * @example 1 folded sheet
             */
            number_of_pages?: string | null;
            /**
             * Format
             * @description The medium of the zine, or how it was reproduced.
             * @example [
             *       "photocopy"
             *     ]
             */
            format?: string[];
            /**
             * Binding and features
             * @description How the zine is held together, and anything handmade or tucked inside.
             * @example [
             *       "stapled",
             *       "screen-printed cover"
             *     ]
             */
            binding_features?: string[];
            /**
             * Language
             * @description A language that the zine is written in, as an ISO 639 code, with BCP 47 subtags if wanted.
             * @example [
             *       "en",
             *       "pt-BR"
             *     ]
             */
            language: string[];
            /**
             * Place of publication
             * @description Where the zine was made or put out. Give the town, and never a street address.
             * @example [
             *       "Duluth, MN"
             *     ]
             */
            place_of_publication?: string[];
            /**
             * Coverage
             * @description A place or time that the zine is about.
             * @example [
             *       "Great Lakes"
             *     ]
             */
            coverage?: string[];
            /**
             * Source
             * @description A work that the zine reprints, translates or is drawn from.
             * @example [
             *       "The Moth Radio broadcasts, 2008"
             *     ]
             */
            source?: string[];
            /**
             * Related work
             * @description Another work that is tied to this one, such as the other half of a split zine.
             * @example [
             *       "Split with Gravel Choir #2"
             *     ]
             */
            relation?: string[];
            /**
             * Rights
             * @description What the maker allows others to do with the zine. Statements from the rights vocabulary are preferred.
             * @example [
             *       "Anti-copyright"
             *     ]
             */
            rights: string[];
            /**
             * Identifier
             * @description A number or address that names the zine elsewhere, such as an ISSN, an OCLC number or a URL.
             * @example [
             *       "https://zines.example/moth-radio/3"
             *     ]
             */
            identifier?: string[];
        };
        /**
         * Rival
         * @description Another zine or series that one side of a pair may be. `zine` is one of its issues.
         */
        Rival: {
            id: string;
            title: string;
            score: number;
            zine: components["schemas"]["Record"];
            issue_count: number;
            libraries: string[];
        };
        /** Evidence */
        Evidence: {
            feature: string;
            left: string;
            right: string;
            verdict: string;
            weight: number;
            /** @enum {unknown} */
            level: "issue" | "series";
        };
        /**
         * ReaderRequest
         * @description A reader's or a maker's request. It is erased once a curator has dealt with it.
         *
         *     A request from a maker's page has an `agent_id`, and its `union_id` is one of that agent's zines.
         */
        ReaderRequest: {
            id: number;
            union_id: string;
            kind: ("correction" | "removal") | ("rename" | "split" | "unlist");
            message: string;
            contact: string;
            sent_at: string;
            agent_id: string;
            new_name: string;
            parts: string[];
        };
        /**
         * Pair
         * @description Two Union IDs, two series IDs or two agent IDs.
         */
        Pair: {
            ids: [
                string,
                string
            ];
            /** @default  */
            reason?: string;
        };
        /**
         * Ruled
         * @description A decision, and the IDs that its two sides have now: the same one twice if they are together.
         */
        Ruled: {
            decision: components["schemas"]["LoggedDecision"];
            ids: [
                string | null,
                string | null
            ];
        };
        /**
         * LoggedDecision
         * @description `left_id` and `right_id` are the IDs that the two sides had when they were apart.
         *
         *     An unlisting has only a left side.
         */
        LoggedDecision: {
            id: number;
            /** @enum {unknown} */
            action: "different" | "merge" | "split" | "unlist";
            /** @enum {unknown} */
            level: "agent" | "issue" | "series";
            left_id: string;
            right_id: string;
            reason: string;
            decided_by: string;
            decided_at: string;
            undone_by: string | null;
            undone_at: string | null;
        };
        /**
         * MergePreview
         * @description The zine, series or agent that a merge would make. `id` survives, and only a zine has a `record`.
         *
         *     `changes` has every ID that would change, such as the issues of two series that would become one.
         */
        MergePreview: {
            /** @enum {unknown} */
            level: "agent" | "issue" | "series";
            id: string;
            title: string;
            record: components["schemas"]["Record"] | null;
            issue_count: number;
            held_by: string[];
            changes: components["schemas"]["IdChange"][];
        };
        /**
         * IdChange
         * @description Records that would go from the zine or series `id` to `new_id`, which is null if yet to be minted.
         *
         *     After a `merge`, `id` redirects to `new_id`. After a `split` it leads elsewhere. Records `hide` when
         *     they join what was taken down, and `show` when they part from it.
         */
        IdChange: {
            /** @enum {unknown} */
            change: "hide" | "merge" | "show" | "split";
            /** @enum {unknown} */
            level: "issue" | "series";
            id: string | null;
            title: string;
            new_id: string | null;
            new_title: string;
            records: string[];
        };
        /**
         * Split
         * @description The `parts` to take out of `id`: a zine's records as MEMBER/INTERNAL_ID, or a series' Union IDs.
         *
         *     The parts of an agent are its series and zines, by ID, and its names.
         */
        Split: {
            id: string;
            parts: string[];
            /** @default  */
            reason?: string;
        };
        /**
         * Unlisting
         * @description The ID of the agent to unlist.
         */
        Unlisting: {
            id: string;
            /** @default  */
            reason?: string;
        };
        /** Page[LoggedDecision] */
        Page_LoggedDecision_: {
            count: number;
            next: string | null;
            previous: string | null;
            results: components["schemas"]["LoggedDecision"][];
        };
        /** Page[Correction] */
        Page_Correction_: {
            count: number;
            next: string | null;
            previous: string | null;
            results: components["schemas"]["Correction"][];
        };
        /**
         * Correction
         * @description A curator's values for one field. `union_id` is the ID that its zine has now.
         */
        Correction: {
            id: number;
            union_id: string;
            field: string;
            values: string[];
            reason: string;
            made_by: string;
            made_at: string;
            undone_by: string | null;
            undone_at: string | null;
        };
        /**
         * NewCorrection
         * @description All the values that one field of a zine should have. An empty list empties the field.
         */
        NewCorrection: {
            union_id: string;
            field: string;
            values: string[];
            /** @default  */
            reason?: string;
        };
        /**
         * Changes
         * @description A page of changes. Keep `cursor` for next time. `next` is null once there are no more for now.
         */
        Changes: {
            cursor: string;
            next: string | null;
            results: components["schemas"]["Change"][];
        };
        /**
         * Change
         * @description A zine's latest change. Store one that is created or updated, and delete any other.
         */
        Change: {
            /** @enum {unknown} */
            type: "created" | "merged" | "updated" | "withdrawn";
            id: string;
            at: string;
            merged_into: string | null;
            series_id: string | null;
            held_by: string[];
            record: components["schemas"]["Record"] | null;
        };
        /**
         * AgentChanges
         * @description A page of changes. Keep `cursor` for next time. `next` is null once there are no more for now.
         */
        AgentChanges: {
            cursor: string;
            next: string | null;
            results: components["schemas"]["AgentChange"][];
        };
        /**
         * AgentChange
         * @description An agent's latest change. Store one that is created or updated, and delete any other.
         */
        AgentChange: {
            /** @enum {unknown} */
            type: "created" | "merged" | "updated" | "withdrawn";
            id: string;
            at: string;
            merged_into: string | null;
            record: components["schemas"]["AgentRecord"] | null;
        };
        /**
         * SearchPage
         * @description A page of results. While Typesense is absent or down, `engine` is postgres and forgives fewer typos.
         */
        SearchPage: {
            count: number;
            next: string | null;
            previous: string | null;
            results: components["schemas"]["SearchResult"][];
            facets: {
                [key: string]: components["schemas"]["FacetValue"][];
            };
            /** @enum {unknown} */
            engine: "postgres" | "typesense";
            online_count: number;
            is_partial: boolean;
            /** @default null */
            widening?: components["schemas"]["Widening"] | null;
            /** @default null */
            issue?: components["schemas"]["NamedIssue"] | null;
            /** @default null */
            suggestion?: string | null;
        };
        /**
         * SearchResult
         * @description A zine that was found. `highlights` is escaped HTML with <mark> around each match.
         */
        SearchResult: {
            /** @default  */
            id?: string;
            /** @default  */
            title?: string;
            /** @default [] */
            series_title?: string[];
            /** @default  */
            issue_designation?: string;
            /** @default [] */
            edition_statement?: string[];
            /** @default [] */
            alternative_title?: string[];
            /** @default [] */
            creator?: string[];
            /** @default [] */
            contributor?: string[];
            /** @default [] */
            subject?: string[];
            /** @default [] */
            genre?: string[];
            /** @default  */
            abstract?: string;
            /** @default  */
            table_of_contents?: string;
            /** @default [] */
            public_notes?: string[];
            /** @default [] */
            publisher?: string[];
            /** @default [] */
            date?: string[];
            /** @default  */
            physical_dimensions?: string;
            /** @default  */
            number_of_pages?: string;
            /** @default [] */
            format?: string[];
            /** @default [] */
            binding_features?: string[];
            /** @default [] */
            language?: string[];
            /** @default [] */
            place_of_publication?: string[];
            /** @default [] */
            coverage?: string[];
            /** @default [] */
            source?: string[];
            /** @default [] */
            relation?: string[];
            /** @default [] */
            rights?: string[];
            /** @default [] */
            identifier?: string[];
            held_by: string[];
            series_id: string;
            highlights: {
                [key: string]: string[];
            };
            group_size?: number;
        };
        /** FacetValue */
        FacetValue: {
            value: string;
            count: number;
        };
        /**
         * Widening
         * @description How a search went beyond the words that were typed.
         */
        Widening: {
            added: string[];
            optional: string[];
            /** @default false */
            by_meaning?: boolean;
        };
        /**
         * NamedIssue
         * @description The issue that a search names. It has no `matches` if no library lists it.
         */
        NamedIssue: {
            series_id: string;
            title: string;
            designation: string;
            matches: components["schemas"]["Issue"][];
            run_held_by: string[];
        };
        /**
         * Issue
         * @description One zine of a series. A run is a record for the serial as a whole.
         */
        Issue: {
            id: string;
            title: string;
            issue_designation: string;
            date: string[];
            is_run: boolean;
            held_by: string[];
            split_with: components["schemas"]["OtherHalf"][];
        };
        /**
         * OtherHalf
         * @description What a split zine is in its other series.
         */
        OtherHalf: {
            id: string;
            series_id: string;
            title: string;
            issue_designation: string;
        };
        /** Listing[str] */
        Listing_str_: {
            results: string[];
        };
        /** Page[FacetValue] */
        Page_FacetValue_: {
            count: number;
            next: string | null;
            previous: string | null;
            results: components["schemas"]["FacetValue"][];
        };
        /** Page[Record] */
        Page_Record_: {
            count: number;
            next: string | null;
            previous: string | null;
            results: components["schemas"]["Record"][];
        };
        /** Listing[HeldCopy] */
        Listing_HeldCopy_: {
            results: components["schemas"]["HeldCopy"][];
        };
        /**
         * HeldCopy
         * @description A library that holds a zine, and where its copy is.
         */
        HeldCopy: {
            /** @default  */
            call_number?: string;
            /** @default  */
            location?: string;
            /** @default  */
            access_status?: string;
            /** @default  */
            condition?: string;
            /** @default null */
            copy_count?: number | null;
            /** @default  */
            barcode?: string;
            /** @default null */
            digital_available?: boolean | null;
            /** @default  */
            digital_url?: string;
            /** @default  */
            distro_status?: string;
            /** @default  */
            notes?: string;
            /** @default  */
            record_url?: string;
            member: string;
            member_name: string;
            internal_id: string;
        };
        /**
         * Sources
         * @description Each library's record, who gave each value of the canonical one, and why they are one zine.
         */
        Sources: {
            results: components["schemas"]["SourceRecord"][];
            provenance: {
                [key: string]: components["schemas"]["Attribution"][];
            };
            links: components["schemas"]["Link"][];
        };
        /**
         * SourceRecord
         * @description One library's record. `filled` names the fields that hold a stand-in or its default.
         *
         *     Only the library itself is shown `raw`, which is what it sent, `versions`, and a record that has an
         *     `unpublished_reason`.
         */
        SourceRecord: {
            /** @default  */
            id?: string;
            /** @default  */
            title?: string;
            /** @default [] */
            series_title?: string[];
            /** @default  */
            issue_designation?: string;
            /** @default [] */
            edition_statement?: string[];
            /** @default [] */
            alternative_title?: string[];
            /** @default [] */
            creator?: string[];
            /** @default [] */
            contributor?: string[];
            /** @default [] */
            subject?: string[];
            /** @default [] */
            genre?: string[];
            /** @default  */
            abstract?: string;
            /** @default  */
            table_of_contents?: string;
            /** @default [] */
            public_notes?: string[];
            /** @default [] */
            publisher?: string[];
            /** @default [] */
            date?: string[];
            /** @default  */
            physical_dimensions?: string;
            /** @default  */
            number_of_pages?: string;
            /** @default [] */
            format?: string[];
            /** @default [] */
            binding_features?: string[];
            /** @default [] */
            language?: string[];
            /** @default [] */
            place_of_publication?: string[];
            /** @default [] */
            coverage?: string[];
            /** @default [] */
            source?: string[];
            /** @default [] */
            relation?: string[];
            /** @default [] */
            rights?: string[];
            /** @default [] */
            identifier?: string[];
            member: string;
            internal_id: string;
            union_id: string | null;
            series_id: string | null;
            holding: components["schemas"]["Holding"];
            filled: string[];
            version: number;
            updated_at: string;
            raw?: Record<string, never>;
            versions?: components["schemas"]["Version"][];
            unpublished_reason?: string;
        };
        /**
         * Holding
         * @description A library's own copy of a zine. It is sent beside a ZineCore2 record and is no part of it.
         */
        Holding: {
            /**
             * Call number
             * @description The mark that the library files its copy under.
             * @example PER MOT 3
             */
            call_number?: string | null;
            /**
             * Location
             * @description The room, shelf or box that holds the copy.
             * @example Box 12
             */
            location?: string | null;
            /**
             * Access
             * @description How a reader may use the copy.
             * @example Reading room only
             */
            access_status?: string | null;
            /**
             * Condition
             * @description The state that the copy is in.
             * @example Cover loose
             */
            condition?: string | null;
            /**
             * Copies
             * @description How many copies the library has.
             * @example 2
             */
            copy_count?: number | null;
            /**
             * Barcode
             * @description The barcode on the copy.
             * @example 000412
             */
            barcode?: string | null;
            /**
             * Digital copy exists
             * @description Whether the library has a digital copy, online or not.
             * @example true
             */
            digital_available?: boolean | null;
            /**
             * Digital copy
             * @description The http or https address of a scan.
             * @example https://zines.example/scans/moth-radio-3.pdf
             */
            digital_url?: string | null;
            /**
             * Distro status
             * @description Whether the library sells or gives away copies of the zine.
             * @example In stock
             */
            distro_status?: string | null;
            /**
             * Notes
             * @description Anything else about this copy alone. A blank line starts another note.
             * @example Signed by the maker.
             */
            notes?: string | null;
            /**
             * Catalog record
             * @description The http or https address of the library's own record of the zine.
             * @example https://harbor.example/catalog/412
             */
            record_url?: string | null;
        };
        /**
         * Version
         * @description One version, with the parts that only its owner sees.
         */
        Version: {
            version: number;
            withdrawn: boolean;
            record: components["schemas"]["Record"];
            holding: components["schemas"]["Holding"];
            raw: Record<string, never>;
            notes: string[];
            updated_at: string;
            unpublished_reason: string;
        };
        /**
         * Attribution
         * @description A canonical value, with the (member, Internal ID) of each record that gave it or a variant of it.
         */
        Attribution: {
            value: string;
            sources: [
                string,
                string
            ][];
            /**
             * @default stated
             * @enum {unknown}
             */
            basis?: "corrected" | "default" | "inferred" | "stand-in" | "stated";
            reason?: string;
        };
        /**
         * Link
         * @description The evidence that links a record to the closest of the others. A score of 0.5 makes a link by itself.
         *
         *     A weaker one holds through a third record, or through the curator's decision that is named.
         */
        Link: {
            left: components["schemas"]["RecordName"];
            right: components["schemas"]["RecordName"];
            score: number;
            evidence: components["schemas"]["Evidence"][];
            decision: number | null;
        };
        /** RecordName */
        RecordName: {
            member: string;
            internal_id: string;
        };
        /**
         * Series
         * @description The issues and runs of one publication.
         *
         *     If it is narrowed to one library, `held_elsewhere` has the issues that only other libraries hold.
         */
        Series: {
            id: string;
            title: string;
            creator: string[];
            held_by: string[];
            issues: components["schemas"]["Issue"][];
            runs: components["schemas"]["Issue"][];
            gaps: components["schemas"]["Gap"][];
            continues: components["schemas"]["RelatedSeries"][];
            continued_by: components["schemas"]["RelatedSeries"][];
            holdings: components["schemas"]["HoldingsStatement"][];
            /** @default [] */
            held_elsewhere?: components["schemas"]["Issue"][];
        };
        /**
         * Gap
         * @description An issue that the numbering implies and no library holds.
         */
        Gap: {
            volume: number | null;
            number: number;
            before: string;
        };
        /**
         * RelatedSeries
         * @description A publication under an earlier or a later title.
         */
        RelatedSeries: {
            id: string;
            title: string;
        };
        /**
         * HoldingsStatement
         * @description What one library holds of a series. `ranges` are such as "#1–5" and "Vol. 2, #1–4".
         */
        HoldingsStatement: {
            member: string;
            count: number;
            ranges: string[];
            unnumbered: number;
            has_run: boolean;
        };
        /** Listing[Link] */
        Listing_Link_: {
            results: components["schemas"]["Link"][];
        };
        /** Page[HoldingRecord] */
        Page_HoldingRecord_: {
            count: number;
            next: string | null;
            previous: string | null;
            results: components["schemas"]["HoldingRecord"][];
        };
        /**
         * HoldingCore2 Holding
         * @description What one record of a library says about its copies of one zine.
         */
        HoldingRecord: {
            /**
             * Holding ID
             * @description The holding's ID. It stays the same when its zine is merged or split.
             * @example h412
             */
            id: string;
            /**
             * Library
             * @description The code of the library that has the copy.
             * @example harbor
             */
            repository_id: string;
            /**
             * Zine
             * @description The Union ID of the zine that this is a copy of.
             * @example z4k7m2x9pq
             */
            zine_id: string;
            /**
             * Call number
             * @description The mark that the library files its copy under.
             * @example PER MOT 3
             */
            call_number?: string | null;
            /**
             * Location
             * @description The room, shelf or box that holds the copy.
             * @example Box 12
             */
            location?: string | null;
            /**
             * Access
             * @description How a reader may use the copy.
             * @example Reading room only
             */
            access_status?: string | null;
            /**
             * Condition
             * @description The state that the copy is in.
             * @example Cover loose
             */
            condition?: string | null;
            /**
             * Copies
             * @description How many copies the library has.
             * @example 2
             */
            copy_count?: number | null;
            /**
             * Barcode
             * @description The barcode on the copy.
             * @example 000412
             */
            barcode?: string | null;
            /**
             * Digital copy exists
             * @description Whether the library has a digital copy, online or not.
             * @example true
             */
            digital_available?: boolean | null;
            /**
             * Digital copy
             * @description The http or https address of a scan.
             * @example https://zines.example/scans/moth-radio-3.pdf
             */
            digital_url?: string | null;
            /**
             * Distro status
             * @description Whether the library sells or gives away copies of the zine.
             * @example In stock
             */
            distro_status?: string | null;
            /**
             * Notes
             * @description Anything else about this copy alone.
             * @example [
             *       "Signed by the maker."
             *     ]
             */
            notes?: string[];
            /**
             * Catalog record
             * @description The http or https address of the library's own record of the zine.
             * @example https://harbor.example/catalog/412
             */
            record_url?: string | null;
            /**
             * Internal ID
             * @description The library's own ID for its record.
             * @example Z-0412
             */
            internal_id?: string | null;
        };
        /**
         * Import
         * @description One file sent by a member. It is `unconfirmed` when `replace` would withdraw a large share.
         */
        Import: {
            id: number;
            member: string;
            file_name: string;
            options: components["schemas"]["Options"];
            /** @enum {unknown} */
            state: "done" | "failed" | "matching" | "previewed" | "queued" | "running" | "unconfirmed" | "undone";
            progress: components["schemas"]["Progress"] | null;
            outcome: components["schemas"]["Outcome"] | null;
            error: string | null;
            created_at: string;
            /** @default 0 */
            set_aside?: number;
        };
        /**
         * Options
         * @description `mapping` gives the columns for a field. `confirm` lets `replace` withdraw a large share.
         */
        Options: {
            /** @default null */
            profile?: string | null;
            /** @default null */
            sheet?: string | null;
            /** @default {} */
            mapping?: {
                [key: string]: string[];
            };
            /** @default false */
            dry_run?: boolean;
            /** @default false */
            replace?: boolean;
            /** @default false */
            confirm?: boolean;
        };
        /** Progress */
        Progress: {
            stage: string;
            done: number;
            total: number | null;
        };
        /**
         * Outcome
         * @description How the file was read, and its rows by status. A dry run adds samples and likely matches.
         */
        Outcome: {
            profile: string;
            remarks: string[];
            columns: components["schemas"]["ColumnReading"][];
            counts: {
                [key: string]: number;
            };
            withdrawn: number;
            /** @default [] */
            samples?: components["schemas"]["Sample"][];
            /** @default [] */
            likely_matches?: components["schemas"]["LikelyMatch"][];
            /** @default 0 */
            unpublished?: number;
        };
        /**
         * ColumnReading
         * @description A column with no fields is kept with the source record, and never published.
         */
        ColumnReading: {
            name: string;
            fields: string[];
            reason: string;
        };
        /** Sample */
        Sample: {
            row: number;
            record: components["schemas"]["SampleRecord"];
        };
        /** LikelyMatch */
        LikelyMatch: {
            row: number;
            title: string;
            union_id: string;
            held_by: string[];
        };
        /** Listing[Import] */
        Listing_Import_: {
            results: components["schemas"]["Import"][];
        };
        /** Undone */
        Undone: {
            id: number;
            records_changed: number;
        };
        /** Listing[Candidate] */
        Listing_Candidate_: {
            results: components["schemas"]["Candidate"][];
        };
        /**
         * Candidate
         * @description A zine that the record may describe.
         *
         *     `score`, from 0 to 1, is for being the same issue, and `series_score` for the same publication.
         *     `match` is true of at most one: the zine that the record would most likely join if it were sent.
         */
        Candidate: {
            union_id: string;
            series_id: string;
            score: number;
            series_score: number;
            match: boolean;
            record: components["schemas"]["Record"];
            held_by: string[];
            evidence: components["schemas"]["Evidence"][];
        };
        /** Page[Library] */
        Page_Library_: {
            count: number;
            next: string | null;
            previous: string | null;
            results: components["schemas"]["Library"][];
        };
        /**
         * Library
         * @description A member library.
         */
        Library: {
            code: string;
            name: string;
            place: string;
            url: string;
            visiting: string;
            record_count: number;
        };
        /** NewMember */
        NewMember: {
            code: string;
            name: string;
            /** @default  */
            place?: string;
            /** @default  */
            url?: string;
            /** @default  */
            visiting?: string;
        };
        /**
         * MemberChanges
         * @description The details to change. What is left out stays as it is. A default with no values is removed.
         */
        MemberChanges: {
            /** @default null */
            name?: string | null;
            /** @default null */
            place?: string | null;
            /** @default null */
            url?: string | null;
            /** @default null */
            visiting?: string | null;
            /** @default null */
            defaults?: {
                [key: string]: string[];
            } | null;
        };
        /** MemberDetails */
        MemberDetails: {
            code: string;
            name: string;
            place: string;
            url: string;
            visiting: string;
            defaults: {
                [key: string]: string[];
            };
        };
        /** Departure */
        Departure: {
            member: string;
            records_erased: number;
        };
        /** Health */
        Health: {
            /** @enum {unknown} */
            status: "ok";
        };
        /**
         * Readiness
         * @description `degraded` means that Typesense is down, and search answers from Postgres.
         */
        Readiness: {
            /** @enum {unknown} */
            status: "degraded" | "ok";
            /** @enum {unknown} */
            postgres: "up";
            /** @enum {unknown} */
            typesense: "absent" | "down" | "up";
        };
        /**
         * Asking
         * @description A request that only curators see. `contact` is for an answer, and can be left out.
         */
        Asking: {
            message: string;
            /**
             * @default correction
             * @enum {unknown}
             */
            kind?: "correction" | "removal";
            /** @default  */
            contact?: string;
        };
        /** Acknowledgement */
        Acknowledgement: {
            id: number;
        };
        /**
         * MakerRequest
         * @description A request that only curators see. `contact` is for an answer, and can be left out.
         *
         *     A `rename` without a `new_name` asks for "Anonymous". The `parts` of a `split` are the series IDs or
         *     Union IDs that are someone else's, and without them the `message` must say what to split.
         */
        MakerRequest: {
            /** @enum {unknown} */
            kind: "rename" | "split" | "unlist";
            /** @default  */
            new_name?: string;
            /** @default [] */
            parts?: string[];
            /** @default  */
            message?: string;
            /** @default  */
            contact?: string;
        };
        /** Listing[ReaderRequest] */
        Listing_ReaderRequest_: {
            results: components["schemas"]["ReaderRequest"][];
        };
        /**
         * Granted
         * @description The numbers of the decisions and the redactions that granted a request, by which they are undone.
         */
        Granted: {
            decisions: number[];
            redactions: number[];
        };
        /**
         * Renaming
         * @description The ID of an agent, and the name to show in the place of its names.
         */
        Renaming: {
            id: string;
            /** @default Anonymous */
            new_name?: string;
            /** @default  */
            reason?: string;
        };
        /** Listing[Redacted] */
        Listing_Redacted_: {
            results: components["schemas"]["Redacted"][];
        };
        /**
         * Redacted
         * @description A new redaction, and how many of the libraries' records it applies to now.
         */
        Redacted: {
            redaction: components["schemas"]["Redaction"];
            records: number;
        };
        /**
         * Redaction
         * @description A redaction as the log has it.
         */
        Redaction: {
            /** @enum {unknown} */
            kind: "field" | "name" | "takedown";
            /** @default  */
            name?: string;
            /** @default Anonymous */
            replacement?: string;
            /** @default false */
            whole_name_only?: boolean;
            /** @default  */
            field?: string;
            /** @default  */
            within?: string;
            /** @default  */
            reason?: string;
            id: number;
            made_by: string;
            made_at: string;
            lifted_by: string | null;
            lifted_at: string | null;
        };
        /**
         * Wish
         * @description What to take out: a `name`, a `field`, or with `takedown` everything.
         *
         *     `within` is a Union ID or a series ID. A name without it is replaced all through the catalog.
         *     In its maker's own zines a first name or a surname alone goes too, unless `whole_name_only`.
         */
        Wish: {
            /** @enum {unknown} */
            kind: "field" | "name" | "takedown";
            /** @default  */
            name?: string;
            /** @default Anonymous */
            replacement?: string;
            /** @default false */
            whole_name_only?: boolean;
            /** @default  */
            field?: string;
            /** @default  */
            within?: string;
            /** @default  */
            reason?: string;
        };
        /** Listing[Redaction] */
        Listing_Redaction_: {
            results: components["schemas"]["Redaction"][];
        };
        /** Submission */
        Submission: {
            results: components["schemas"]["Receipt"][];
            searchable: boolean;
        };
        /**
         * Receipt
         * @description What became of one record. Its IDs are null until the worker has placed it.
         */
        Receipt: {
            internal_id: string;
            /** @enum {unknown} */
            status: "created" | "unchanged" | "updated" | "withdrawn";
            union_id: string | null;
            series_id: string | null;
        };
        /**
         * SetAsideProblem
         * @description Every record is stored. Each of `errors` points at a result that the worker could not place.
         */
        SetAsideProblem: {
            type: string;
            title: string;
            status: number;
            detail: string;
            errors: components["schemas"]["Fault"][];
            results: components["schemas"]["Receipt"][];
            searchable: boolean;
        };
        /** Page[SourceRecord] */
        Page_SourceRecord_: {
            count: number;
            next: string | null;
            previous: string | null;
            results: components["schemas"]["SourceRecord"][];
        };
        /** CountedListing[RelatedZine] */
        CountedListing_RelatedZine_: {
            count: number;
            results: components["schemas"]["RelatedZine"][];
        };
        /**
         * RelatedZine
         * @description A zine of another series. `reason` says in words what `relation` ties it to the one asked about.
         */
        RelatedZine: {
            id: string;
            title: string;
            series_id: string;
            series: string;
            creator: string[];
            held_by: string[];
            /** @enum {unknown} */
            relation: "continued_by" | "continues" | "maker" | "split_with" | "subjects";
            reason: string;
        };
        /** CountedListing[RelatedPublication] */
        CountedListing_RelatedPublication_: {
            count: number;
            results: components["schemas"]["RelatedPublication"][];
        };
        /**
         * RelatedPublication
         * @description Another series. `zine_id` is the issue of it that `reason` is true of.
         */
        RelatedPublication: {
            id: string;
            title: string;
            zine_id: string;
            creator: string[];
            held_by: string[];
            /** @enum {unknown} */
            relation: "continued_by" | "continues" | "maker" | "split_with" | "subjects";
            reason: string;
        };
        /** Page[Repository] */
        Page_Repository_: {
            count: number;
            next: string | null;
            previous: string | null;
            results: components["schemas"]["Repository"][];
        };
        /**
         * RepoCore2 Repository
         * @description A library, archive, distro or other place that holds zines.
         */
        Repository: {
            /**
             * Code
             * @description The library's member code.
             * @example harbor
             */
            id: string;
            /**
             * Name
             * @description The name that the library goes by.
             * @example Harbor Zine Library
             */
            name: string;
            /**
             * Kind
             * @description What sort of place this is, such as a zine library, archive, infoshop or distro.
             * @example zine-library
             */
            kind: string;
            /**
             * Address
             * @description The street or postal address that the library wants the public to use.
             * @example 12 Pier Road, Duluth
             */
            address?: string | null;
            /**
             * Place
             * @description The town, region and country that the library is in.
             * @example Duluth, Minnesota
             */
            location?: string | null;
            /**
             * Other IDs
             * @description The library's ID in another system, such as its ISIL, with the name of that system.
             * @example [
             *       {
             *         "system": "isil",
             *         "value": "XX-Harbor"
             *       }
             *     ]
             */
            external_ids?: {
                system: string;
                value: string;
            }[];
            /**
             * Links
             * @description A web address for the library, with a word for what is there.
             * @example [
             *       {
             *         "type": "website",
             *         "uri": "https://harbor.example"
             *       }
             *     ]
             */
            external_uris?: {
                type: string;
                uri: string;
            }[];
            /**
             * Access
             * @description Who may use the collection, and how to arrange a visit.
             * @example Open to all. No appointment is needed.
             */
            access_policy?: string | null;
            /**
             * Hours
             * @description When the library is open.
             * @example Saturdays, noon to five
             */
            hours?: string | null;
            /**
             * Notes
             * @description Anything else that a reader may want to know about the library.
             * @example [
             *       "The entrance has no steps."
             *     ]
             */
            notes?: string[];
            /**
             * Still running
             * @description Whether the library is still running.
             * @example true
             */
            is_active?: boolean | null;
            /**
             * Takes donations
             * @description Whether the library takes zines that people send or bring.
             * @example true
             */
            submission_allowed?: boolean | null;
            /**
             * How to donate
             * @description Which zines the library wants, and how to get them there.
             * @example Post one copy of any zine about the lakes.
             */
            submission_notes?: string | null;
            /**
             * Lends zines
             * @description Whether a reader can borrow zines.
             * @example false
             */
            lends?: boolean | null;
            /**
             * Offers spare copies
             * @description Whether other libraries may ask for a zine of which this one has more than one copy.
             * @example true
             */
            offers_spare_copies?: boolean | null;
        };
        /**
         * ExternalId
         * @description An ID in another system, such as an ISIL.
         */
        ExternalId: {
            system: string;
            value: string;
        };
        /**
         * SubjectTree
         * @description Two levels of the tree, under the concept `label` or from the top, the commonest first.
         *
         *     Concepts that no zine has are left out of `results` and `related`.
         */
        SubjectTree: {
            /** @enum {unknown} */
            field: "genre" | "subject";
            label: string | null;
            count: number | null;
            variants: string[];
            broader: components["schemas"]["Branch"][];
            related: components["schemas"]["Branch"][];
            results: components["schemas"]["Branch"][];
        };
        /**
         * Branch
         * @description A concept. `count` is the number of zines that have it or a narrower one.
         */
        Branch: {
            label: string;
            count: number;
            /** @default [] */
            narrower?: components["schemas"]["Branch"][];
        };
        /** Listing[Listed] */
        Listing_Listed_: {
            results: components["schemas"]["Listed"][];
        };
        /** Listed */
        Listed: {
            key: string;
            field: string;
            title: string;
            count: number;
            built_in: boolean;
            source: string;
            uri: string;
        };
        /**
         * Concepts
         * @description A vocabulary's terms. `count` is how many match, before `limit` applies.
         */
        Concepts: {
            key: string;
            title: string;
            source: string;
            uri: string;
            count: number;
            results: components["schemas"]["Concept"][];
        };
        /**
         * Concept
         * @description A term. `uri` is its address in this catalog, and `exact_match` has its addresses elsewhere.
         *
         *     `broader`, `narrower` and `related` hold the labels of other terms.
         */
        Concept: {
            label: string;
            variants: string[];
            uri: string;
            exact_match: string[];
            broader: string[];
            narrower: string[];
            related: string[];
        };
        /** Page[Authority] */
        Page_Authority_: {
            count: number;
            next: string | null;
            previous: string | null;
            results: components["schemas"]["Authority"][];
        };
        /** Authority */
        Authority: {
            kind: string;
            name: string;
            uri: string;
        };
        /**
         * Naming
         * @description A maker's name in either order, or a subject, and its http or https URI.
         */
        Naming: {
            name: string;
            uri: string;
        };
        /** Listing[AuthorityLink] */
        Listing_AuthorityLink_: {
            results: components["schemas"]["AuthorityLink"][];
        };
        /**
         * AuthorityLink
         * @description A value of a record, and the URI of what it names.
         */
        AuthorityLink: {
            field: string;
            value: string;
            uri: string;
            /** @enum {unknown} */
            source: "curator" | "vocabulary";
        };
        /**
         * SubmittedHolding
         * @description A holding, or a HoldingCore2 record. The catalog gives it IDs of its own.
         */
        SubmittedHolding: {
            /**
             * Holding ID
             * @description The holding's ID. It stays the same when its zine is merged or split.
             * @example h412
             */
            id?: string;
            /**
             * Library
             * @description The code of the library that has the copy.
             * @example harbor
             */
            repository_id?: string;
            /**
             * Zine
             * @description The Union ID of the zine that this is a copy of.
             * @example z4k7m2x9pq
             */
            zine_id?: string;
            /**
             * Call number
             * @description The mark that the library files its copy under.
             * @example PER MOT 3
             */
            call_number?: string | null;
            /**
             * Location
             * @description The room, shelf or box that holds the copy.
             * @example Box 12
             */
            location?: string | null;
            /**
             * Access
             * @description How a reader may use the copy.
             * @example Reading room only
             */
            access_status?: string | null;
            /**
             * Condition
             * @description The state that the copy is in.
             * @example Cover loose
             */
            condition?: string | null;
            /**
             * Copies
             * @description How many copies the library has.
             * @example 2
             */
            copy_count?: number | null;
            /**
             * Barcode
             * @description The barcode on the copy.
             * @example 000412
             */
            barcode?: string | null;
            /**
             * Digital copy exists
             * @description Whether the library has a digital copy, online or not.
             * @example true
             */
            digital_available?: boolean | null;
            /**
             * Digital copy
             * @description The http or https address of a scan.
             * @example https://zines.example/scans/moth-radio-3.pdf
             */
            digital_url?: string | null;
            /**
             * Distro status
             * @description Whether the library sells or gives away copies of the zine.
             * @example In stock
             */
            distro_status?: string | null;
            /**
             * Notes
             * @description Anything else about this copy alone. A blank line starts another note.
             * @example Signed by the maker.
             */
            notes?: string | string[] | null;
            /**
             * Catalog record
             * @description The http or https address of the library's own record of the zine.
             * @example https://harbor.example/catalog/412
             */
            record_url?: string | null;
            /**
             * Internal ID
             * @description The library's own ID for its record.
             * @example Z-0412
             */
            internal_id?: string | null;
        };
        /**
         * SubmittedRecord
         * @description One issue of a zine, or a one-off, described in the ZineCore2 profile of Dublin Core.
         * @example {
         *       "id": "Z-0412",
         *       "title": "Moth Radio #3",
         *       "series_title": [
         *         "Moth Radio"
         *       ],
         *       "issue_designation": "3",
         *       "creator": [
         *         "Wren Okafor-Lind"
         *       ],
         *       "subject": [
         *         "Bicycles",
         *         "Mental health"
         *       ],
         *       "genre": [
         *         "perzine"
         *       ],
         *       "date": [
         *         "Spring 2010"
         *       ],
         *       "language": [
         *         "en"
         *       ],
         *       "place_of_publication": [
         *         "Duluth, MN"
         *       ],
         *       "rights": [
         *         "Anti-copyright"
         *       ]
         *     }
         */
        SubmittedRecord: {
            /**
             * Record ID
             * @description The record's ID in the system that sends it. A library sends its own Internal ID; the union catalog answers with the Union ID.
             * @example Z-0412
             */
            id?: string | null;
            /**
             * Title
             * @description The name of the zine, as its cover or first page gives it.
             * @example Moth Radio #3
             */
            title: string;
            /**
             * Series title
             * @description The name of the publication that this is an issue of, without the issue's number.
             * @example [
             *       "Moth Radio"
             *     ]
             */
            series_title?: string[];
            /**
             * Issue
             * @description What tells this issue from the others in its series: a number, a volume and number, or a season.
             * @example 3
             * @example vol. 2 no. 1
             */
            issue_designation?: string | null;
            /**
             * Edition
             * @description What the zine says of its edition or printing.
             * @example [
             *       "2nd printing"
             *     ]
             */
            edition_statement?: string[];
            /**
             * Alternative title
             * @description Another name that the zine goes by, such as a subtitle, a translation or a different title inside.
             * @example [
             *       "The Porch Light Issue"
             *     ]
             */
            alternative_title?: string[];
            /**
             * Creator
             * @description A person or group that made the zine, under the name that they chose to use in it.
             * @example [
             *       "Wren Okafor-Lind"
             *     ]
             */
            creator: string[];
            /**
             * Contributor
             * @description A person or group with a smaller part in the zine, such as a guest writer or cover artist.
             * @example [
             *       "Night Bus Collective"
             *     ]
             */
            contributor?: string[];
            /**
             * Subject
             * @description What the zine is about. Terms from the subject vocabulary are preferred, and local terms are welcome.
             * @example [
             *       "Bicycles",
             *       "Mental health"
             *     ]
             */
            subject: string[];
            /**
             * Genre
             * @description What kind of zine it is. Terms from the genre vocabulary are preferred, and local terms are welcome.
             * @example [
             *       "perzine"
             *     ]
             */
            genre: string[];
            /**
             * Summary
             * @description A short account of what is in the zine.
             * @example A summer of night shifts, told through the songs on the radio.
             */
            abstract?: string | null;
            /**
             * Table of contents
             * @description The pieces in the zine, in their order.
             * @example Static -- Fixing a flat at 4 a.m. -- Letters
             */
            table_of_contents?: string | null;
            /**
             * Notes
             * @description Anything else that a reader may want to know about every copy. Notes are published.
             * @example [
             *       "Comes with a paper moth."
             *     ]
             */
            public_notes?: string[];
            /**
             * Publisher
             * @description The press, distro or person that put the zine out.
             * @example [
             *       "Porch Light Press"
             *     ]
             */
            publisher?: string[];
            /**
             * Date
             * @description When the zine came out, as exactly as is known and in any wording.
             * @example [
             *       "Spring 2010",
             *       "c. 1996"
             *     ]
             */
            date: string[];
            /**
             * Size
             * @description The size of the closed zine, as a measurement or by its common name.
             * @example 14 x 22 cm
             * @example quarter size
             */
            physical_dimensions?: string | null;
            /**
             * Pages
             * @description How many pages the zine has. It is text, since many zines are unnumbered or fold out.
             * @example 28
             * @example 1 folded sheet
             */
            number_of_pages?: string | null;
            /**
             * Format
             * @description The medium of the zine, or how it was reproduced.
             * @example [
             *       "photocopy"
             *     ]
             */
            format?: string[];
            /**
             * Binding and features
             * @description How the zine is held together, and anything handmade or tucked inside.
             * @example [
             *       "stapled",
             *       "screen-printed cover"
             *     ]
             */
            binding_features?: string[];
            /**
             * Language
             * @description A language that the zine is written in, as an ISO 639 code, with BCP 47 subtags if wanted.
             * @example [
             *       "en",
             *       "pt-BR"
             *     ]
             */
            language: string[];
            /**
             * Place of publication
             * @description Where the zine was made or put out. Give the town, and never a street address.
             * @example [
             *       "Duluth, MN"
             *     ]
             */
            place_of_publication?: string[];
            /**
             * Coverage
             * @description A place or time that the zine is about.
             * @example [
             *       "Great Lakes"
             *     ]
             */
            coverage?: string[];
            /**
             * Source
             * @description A work that the zine reprints, translates or is drawn from.
             * @example [
             *       "The Moth Radio broadcasts, 2008"
             *     ]
             */
            source?: string[];
            /**
             * Related work
             * @description Another work that is tied to this one, such as the other half of a split zine.
             * @example [
             *       "Split with Gravel Choir #2"
             *     ]
             */
            relation?: string[];
            /**
             * Rights
             * @description What the maker allows others to do with the zine. Statements from the rights vocabulary are preferred.
             * @example [
             *       "Anti-copyright"
             *     ]
             */
            rights: string[];
            /**
             * Identifier
             * @description A number or address that names the zine elsewhere, such as an ISSN, an OCLC number or a URL.
             * @example [
             *       "https://zines.example/moth-radio/3"
             *     ]
             */
            identifier?: string[];
            holding?: components["schemas"]["SubmittedHolding"];
        };
        /**
         * PartialRecord
         * @description One issue of a zine, or a one-off, described in the ZineCore2 profile of Dublin Core.
         * @example {
         *       "id": "Z-0412",
         *       "title": "Moth Radio #3",
         *       "series_title": [
         *         "Moth Radio"
         *       ],
         *       "issue_designation": "3",
         *       "creator": [
         *         "Wren Okafor-Lind"
         *       ],
         *       "subject": [
         *         "Bicycles",
         *         "Mental health"
         *       ],
         *       "genre": [
         *         "perzine"
         *       ],
         *       "date": [
         *         "Spring 2010"
         *       ],
         *       "language": [
         *         "en"
         *       ],
         *       "place_of_publication": [
         *         "Duluth, MN"
         *       ],
         *       "rights": [
         *         "Anti-copyright"
         *       ]
         *     }
         */
        PartialRecord: {
            /**
             * Record ID
             * @description The record's ID in the system that sends it. A library sends its own Internal ID; the union catalog answers with the Union ID.
             * @example Z-0412
             */
            id?: string | null;
            /**
             * Title
             * @description The name of the zine, as its cover or first page gives it.
             * @example Moth Radio #3
             */
            title: string;
            /**
             * Series title
             * @description The name of the publication that this is an issue of, without the issue's number.
             * @example [
             *       "Moth Radio"
             *     ]
             */
            series_title?: string[];
            /**
             * Issue
             * @description What tells this issue from the others in its series: a number, a volume and number, or a season.
             * @example 3
             * @example vol. 2 no. 1
             */
            issue_designation?: string | null;
            /**
             * Edition
             * @description What the zine says of its edition or printing.
             * @example [
             *       "2nd printing"
             *     ]
             */
            edition_statement?: string[];
            /**
             * Alternative title
             * @description Another name that the zine goes by, such as a subtitle, a translation or a different title inside.
             * @example [
             *       "The Porch Light Issue"
             *     ]
             */
            alternative_title?: string[];
            /**
             * Creator
             * @description A person or group that made the zine, under the name that they chose to use in it.
             * @example [
             *       "Wren Okafor-Lind"
             *     ]
             */
            creator?: string[];
            /**
             * Contributor
             * @description A person or group with a smaller part in the zine, such as a guest writer or cover artist.
             * @example [
             *       "Night Bus Collective"
             *     ]
             */
            contributor?: string[];
            /**
             * Subject
             * @description What the zine is about. Terms from the subject vocabulary are preferred, and local terms are welcome.
             * @example [
             *       "Bicycles",
             *       "Mental health"
             *     ]
             */
            subject?: string[];
            /**
             * Genre
             * @description What kind of zine it is. Terms from the genre vocabulary are preferred, and local terms are welcome.
             * @example [
             *       "perzine"
             *     ]
             */
            genre?: string[];
            /**
             * Summary
             * @description A short account of what is in the zine.
             * @example A summer of night shifts, told through the songs on the radio.
             */
            abstract?: string | null;
            /**
             * Table of contents
             * @description The pieces in the zine, in their order.
             * @example Static -- Fixing a flat at 4 a.m. -- Letters
             */
            table_of_contents?: string | null;
            /**
             * Notes
             * @description Anything else that a reader may want to know about every copy. Notes are published.
             * @example [
             *       "Comes with a paper moth."
             *     ]
             */
            public_notes?: string[];
            /**
             * Publisher
             * @description The press, distro or person that put the zine out.
             * @example [
             *       "Porch Light Press"
             *     ]
             */
            publisher?: string[];
            /**
             * Date
             * @description When the zine came out, as exactly as is known and in any wording.
             * @example [
             *       "Spring 2010",
             *       "c. 1996"
             *     ]
             */
            date?: string[];
            /**
             * Size
             * @description The size of the closed zine, as a measurement or by its common name.
             * @example 14 x 22 cm
             * @example quarter size
             */
            physical_dimensions?: string | null;
            /**
             * Pages
             * @description How many pages the zine has. It is text, since many zines are unnumbered or fold out.
             * @example 28
             * @example 1 folded sheet
             */
            number_of_pages?: string | null;
            /**
             * Format
             * @description The medium of the zine, or how it was reproduced.
             * @example [
             *       "photocopy"
             *     ]
             */
            format?: string[];
            /**
             * Binding and features
             * @description How the zine is held together, and anything handmade or tucked inside.
             * @example [
             *       "stapled",
             *       "screen-printed cover"
             *     ]
             */
            binding_features?: string[];
            /**
             * Language
             * @description A language that the zine is written in, as an ISO 639 code, with BCP 47 subtags if wanted.
             * @example [
             *       "en",
             *       "pt-BR"
             *     ]
             */
            language?: string[];
            /**
             * Place of publication
             * @description Where the zine was made or put out. Give the town, and never a street address.
             * @example [
             *       "Duluth, MN"
             *     ]
             */
            place_of_publication?: string[];
            /**
             * Coverage
             * @description A place or time that the zine is about.
             * @example [
             *       "Great Lakes"
             *     ]
             */
            coverage?: string[];
            /**
             * Source
             * @description A work that the zine reprints, translates or is drawn from.
             * @example [
             *       "The Moth Radio broadcasts, 2008"
             *     ]
             */
            source?: string[];
            /**
             * Related work
             * @description Another work that is tied to this one, such as the other half of a split zine.
             * @example [
             *       "Split with Gravel Choir #2"
             *     ]
             */
            relation?: string[];
            /**
             * Rights
             * @description What the maker allows others to do with the zine. Statements from the rights vocabulary are preferred.
             * @example [
             *       "Anti-copyright"
             *     ]
             */
            rights?: string[];
            /**
             * Identifier
             * @description A number or address that names the zine elsewhere, such as an ISSN, an OCLC number or a URL.
             * @example [
             *       "https://zines.example/moth-radio/3"
             *     ]
             */
            identifier?: string[];
            holding?: components["schemas"]["SubmittedHolding"];
        };
        /**
         * SampleRecord
         * @description One issue of a zine, or a one-off, described in the ZineCore2 profile of Dublin Core.
         * @example {
         *       "id": "Z-0412",
         *       "title": "Moth Radio #3",
         *       "series_title": [
         *         "Moth Radio"
         *       ],
         *       "issue_designation": "3",
         *       "creator": [
         *         "Wren Okafor-Lind"
         *       ],
         *       "subject": [
         *         "Bicycles",
         *         "Mental health"
         *       ],
         *       "genre": [
         *         "perzine"
         *       ],
         *       "date": [
         *         "Spring 2010"
         *       ],
         *       "language": [
         *         "en"
         *       ],
         *       "place_of_publication": [
         *         "Duluth, MN"
         *       ],
         *       "rights": [
         *         "Anti-copyright"
         *       ]
         *     }
         */
        SampleRecord: {
            /**
             * Record ID
             * @description The record's ID in the system that sends it. A library sends its own Internal ID; the union catalog answers with the Union ID.
             * @example Z-0412
             */
            id?: string | null;
            /**
             * Title
             * @description The name of the zine, as its cover or first page gives it.
             * @example Moth Radio #3
             */
            title: string;
            /**
             * Series title
             * @description The name of the publication that this is an issue of, without the issue's number.
             * @example [
             *       "Moth Radio"
             *     ]
             */
            series_title?: string[];
            /**
             * Issue
             * @description What tells this issue from the others in its series: a number, a volume and number, or a season.
             * @example 3
             * @example vol. 2 no. 1
             */
            issue_designation?: string | null;
            /**
             * Edition
             * @description What the zine says of its edition or printing.
             * @example [
             *       "2nd printing"
             *     ]
             */
            edition_statement?: string[];
            /**
             * Alternative title
             * @description Another name that the zine goes by, such as a subtitle, a translation or a different title inside.
             * @example [
             *       "The Porch Light Issue"
             *     ]
             */
            alternative_title?: string[];
            /**
             * Creator
             * @description A person or group that made the zine, under the name that they chose to use in it.
             * @example [
             *       "Wren Okafor-Lind"
             *     ]
             */
            creator?: string[];
            /**
             * Contributor
             * @description A person or group with a smaller part in the zine, such as a guest writer or cover artist.
             * @example [
             *       "Night Bus Collective"
             *     ]
             */
            contributor?: string[];
            /**
             * Subject
             * @description What the zine is about. Terms from the subject vocabulary are preferred, and local terms are welcome.
             * @example [
             *       "Bicycles",
             *       "Mental health"
             *     ]
             */
            subject?: string[];
            /**
             * Genre
             * @description What kind of zine it is. Terms from the genre vocabulary are preferred, and local terms are welcome.
             * @example [
             *       "perzine"
             *     ]
             */
            genre?: string[];
            /**
             * Summary
             * @description A short account of what is in the zine.
             * @example A summer of night shifts, told through the songs on the radio.
             */
            abstract?: string | null;
            /**
             * Table of contents
             * @description The pieces in the zine, in their order.
             * @example Static -- Fixing a flat at 4 a.m. -- Letters
             */
            table_of_contents?: string | null;
            /**
             * Notes
             * @description Anything else that a reader may want to know about every copy. Notes are published.
             * @example [
             *       "Comes with a paper moth."
             *     ]
             */
            public_notes?: string[];
            /**
             * Publisher
             * @description The press, distro or person that put the zine out.
             * @example [
             *       "Porch Light Press"
             *     ]
             */
            publisher?: string[];
            /**
             * Date
             * @description When the zine came out, as exactly as is known and in any wording.
             * @example [
             *       "Spring 2010",
             *       "c. 1996"
             *     ]
             */
            date?: string[];
            /**
             * Size
             * @description The size of the closed zine, as a measurement or by its common name.
             * @example 14 x 22 cm
             * @example quarter size
             */
            physical_dimensions?: string | null;
            /**
             * Pages
             * @description How many pages the zine has. It is text, since many zines are unnumbered or fold out.
             * @example 28
             * @example 1 folded sheet
             */
            number_of_pages?: string | null;
            /**
             * Format
             * @description The medium of the zine, or how it was reproduced.
             * @example [
             *       "photocopy"
             *     ]
             */
            format?: string[];
            /**
             * Binding and features
             * @description How the zine is held together, and anything handmade or tucked inside.
             * @example [
             *       "stapled",
             *       "screen-printed cover"
             *     ]
             */
            binding_features?: string[];
            /**
             * Language
             * @description A language that the zine is written in, as an ISO 639 code, with BCP 47 subtags if wanted.
             * @example [
             *       "en",
             *       "pt-BR"
             *     ]
             */
            language?: string[];
            /**
             * Place of publication
             * @description Where the zine was made or put out. Give the town, and never a street address.
             * @example [
             *       "Duluth, MN"
             *     ]
             */
            place_of_publication?: string[];
            /**
             * Coverage
             * @description A place or time that the zine is about.
             * @example [
             *       "Great Lakes"
             *     ]
             */
            coverage?: string[];
            /**
             * Source
             * @description A work that the zine reprints, translates or is drawn from.
             * @example [
             *       "The Moth Radio broadcasts, 2008"
             *     ]
             */
            source?: string[];
            /**
             * Related work
             * @description Another work that is tied to this one, such as the other half of a split zine.
             * @example [
             *       "Split with Gravel Choir #2"
             *     ]
             */
            relation?: string[];
            /**
             * Rights
             * @description What the maker allows others to do with the zine. Statements from the rights vocabulary are preferred.
             * @example [
             *       "Anti-copyright"
             *     ]
             */
            rights?: string[];
            /**
             * Identifier
             * @description A number or address that names the zine elsewhere, such as an ISSN, an OCLC number or a URL.
             * @example [
             *       "https://zines.example/moth-radio/3"
             *     ]
             */
            identifier?: string[];
            holding?: components["schemas"]["Holding"];
        };
        /**
         * RepositoryChanges
         * @description A library, archive, distro or other place that holds zines.
         */
        RepositoryChanges: {
            /**
             * Code
             * @description The library's member code.
             * @example harbor
             */
            id?: string;
            /**
             * Name
             * @description The name that the library goes by.
             * @example Harbor Zine Library
             */
            name?: string;
            /**
             * Kind
             * @description What sort of place this is, such as a zine library, archive, infoshop or distro.
             * @example zine-library
             */
            kind?: string;
            /**
             * Address
             * @description The street or postal address that the library wants the public to use.
             * @example 12 Pier Road, Duluth
             */
            address?: string | null;
            /**
             * Place
             * @description The town, region and country that the library is in.
             * @example Duluth, Minnesota
             */
            location?: string | null;
            /**
             * Other IDs
             * @description The library's ID in another system, such as its ISIL, with the name of that system.
             * @example [
             *       {
             *         "system": "isil",
             *         "value": "XX-Harbor"
             *       }
             *     ]
             */
            external_ids?: {
                system: string;
                value: string;
            }[];
            /**
             * Links
             * @description A web address for the library, with a word for what is there.
             * @example [
             *       {
             *         "type": "website",
             *         "uri": "https://harbor.example"
             *       }
             *     ]
             */
            external_uris?: {
                type: string;
                uri: string;
            }[];
            /**
             * Access
             * @description Who may use the collection, and how to arrange a visit.
             * @example Open to all. No appointment is needed.
             */
            access_policy?: string | null;
            /**
             * Hours
             * @description When the library is open.
             * @example Saturdays, noon to five
             */
            hours?: string | null;
            /**
             * Notes
             * @description Anything else that a reader may want to know about the library.
             * @example [
             *       "The entrance has no steps."
             *     ]
             */
            notes?: string[];
            /**
             * Still running
             * @description Whether the library is still running.
             * @example true
             */
            is_active?: boolean | null;
            /**
             * Takes donations
             * @description Whether the library takes zines that people send or bring.
             * @example true
             */
            submission_allowed?: boolean | null;
            /**
             * How to donate
             * @description Which zines the library wants, and how to get them there.
             * @example Post one copy of any zine about the lakes.
             */
            submission_notes?: string | null;
            /**
             * Lends zines
             * @description Whether a reader can borrow zines.
             * @example false
             */
            lends?: boolean | null;
            /**
             * Offers spare copies
             * @description Whether other libraries may ask for a zine of which this one has more than one copy.
             * @example true
             */
            offers_spare_copies?: boolean | null;
        };
    };
    responses: never;
    parameters: never;
    requestBodies: never;
    headers: never;
    pathItems: never;
}
export type $defs = Record<string, never>;
export interface operations {
    list_zines: {
        parameters: {
            query?: {
                /** @description Follow `next` and `previous` to get this. */
                after?: number | null;
                /** @description Follow `next` and `previous` to get this. */
                before?: number | null;
                per_page?: number;
                /** @description One of: json, jsonld, jsonl, turtle, csv, dc-xml, marcxml, marc, bibtex, ris, xzinecorex, cool, manga, newspaper. */
                format?: string | null;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Page_Record_"];
                    "application/ld+json": unknown;
                    "application/x-ndjson": unknown;
                    "text/turtle": unknown;
                    "text/csv": unknown;
                    "application/xml": unknown;
                    "application/marcxml+xml": unknown;
                    "application/marc": unknown;
                    "application/x-bibtex": unknown;
                    "application/x-research-info-systems": unknown;
                    "text/html": unknown;
                    "text/tab-separated-values": unknown;
                };
            };
            /** @description The ETag in If-None-Match is current. */
            304: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    get_zine: {
        parameters: {
            query?: {
                /** @description One of: json, jsonld, jsonl, turtle, csv, dc-xml, marcxml, marc, bibtex, ris, xzinecorex, cool, manga, newspaper. */
                format?: string | null;
            };
            header?: never;
            path: {
                /** @description It may end in a format's suffix. */
                union_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "id": "z7k2m9d4qz",
                     *       "title": "Moth Hour",
                     *       "series_title": [
                     *         "Moth Hour"
                     *       ],
                     *       "issue_designation": "No. 3",
                     *       "creator": [
                     *         "Odile Fenwick"
                     *       ],
                     *       "subject": [
                     *         "night shifts",
                     *         "insomnia"
                     *       ],
                     *       "genre": [
                     *         "perzine"
                     *       ],
                     *       "date": [
                     *         "Spring 2009"
                     *       ],
                     *       "language": [
                     *         "en"
                     *       ],
                     *       "place_of_publication": [
                     *         "Portland, OR"
                     *       ],
                     *       "rights": [
                     *         "Please copy"
                     *       ]
                     *     }
                     */
                    "application/json": components["schemas"]["Record"];
                    "application/ld+json": unknown;
                    "application/x-ndjson": unknown;
                    "text/turtle": unknown;
                    "text/csv": unknown;
                    "application/xml": unknown;
                    "application/marcxml+xml": unknown;
                    "application/marc": unknown;
                    "application/x-bibtex": unknown;
                    "application/x-research-info-systems": unknown;
                    "text/html": unknown;
                    "text/tab-separated-values": unknown;
                };
            };
            /** @description A browser is sent to the zine's page. */
            303: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description The ETag in If-None-Match is current. */
            304: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description The zine was merged into the one at Location. */
            308: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    list_holdings: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                union_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "results": [
                     *         {
                     *           "member": "harbor",
                     *           "member_name": "Harbor Zine Library",
                     *           "internal_id": "Z-0412",
                     *           "copy_count": 2
                     *         }
                     *       ]
                     *     }
                     */
                    "application/json": components["schemas"]["Listing_HeldCopy_"];
                };
            };
            /** @description The ID was merged into the one at Location. */
            308: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    list_sources: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                union_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Sources"];
                };
            };
            /** @description The ID was merged into the one at Location. */
            308: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    get_series: {
        parameters: {
            query?: {
                /** @description A library's code, to list only its issues and runs. */
                member?: string;
                /** @description One of: json, jsonld, turtle. */
                format?: string | null;
            };
            header?: never;
            path: {
                series_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Series"];
                    "application/ld+json": unknown;
                    "text/turtle": unknown;
                };
            };
            /** @description The ETag in If-None-Match is current. */
            304: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description The series was merged into the one at Location. */
            308: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    list_series_links: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                series_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Listing_Link_"];
                };
            };
            /** @description The ID was merged into the one at Location. */
            308: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    list_related_zines: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                union_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CountedListing_RelatedZine_"];
                };
            };
            /** @description The ID was merged into the one at Location. */
            308: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    list_related_series: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                series_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CountedListing_RelatedPublication_"];
                };
            };
            /** @description The ID was merged into the one at Location. */
            308: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    list_holding_records: {
        parameters: {
            query?: {
                /** @description A Union ID. A merged one is followed. */
                zine_id?: string | null;
                /** @description A member's code. */
                repository_id?: string | null;
                /** @description Follow `next` and `previous` to get this. */
                after?: number | null;
                /** @description Follow `next` and `previous` to get this. */
                before?: number | null;
                per_page?: number;
                /** @description One of: json, jsonld, turtle. */
                format?: string | null;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Page_HoldingRecord_"];
                    "application/ld+json": unknown;
                    "text/turtle": unknown;
                };
            };
            /** @description The ETag in If-None-Match is current. */
            304: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    get_holding_record: {
        parameters: {
            query?: {
                /** @description One of: json, jsonld, turtle. */
                format?: string | null;
            };
            header?: never;
            path: {
                /** @description It may end in a format's suffix. */
                holding_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["HoldingRecord"];
                    "application/ld+json": unknown;
                    "text/turtle": unknown;
                };
            };
            /** @description The ETag in If-None-Match is current. */
            304: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    list_agents: {
        parameters: {
            query?: {
                /** @description A name in either order, or its beginning. */
                q?: string;
                /** @description One of: json, jsonld, turtle. */
                format?: string | null;
                page?: number;
                per_page?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Page_AgentRecord_"];
                    "application/ld+json": unknown;
                    "text/turtle": unknown;
                };
            };
            /** @description The ETag in If-None-Match is current. */
            304: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    get_agent: {
        parameters: {
            query?: {
                /** @description One of: json, jsonld, turtle. */
                format?: string | null;
            };
            header?: never;
            path: {
                /** @description The agent's permanent ID. */
                agent_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AgentRecord"];
                    "application/ld+json": unknown;
                    "text/turtle": unknown;
                };
            };
            /** @description A browser is sent to the maker's page. */
            303: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description The ETag in If-None-Match is current. */
            304: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description The agent was merged into the one at Location. */
            308: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    list_agent_zines: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The agent's permanent ID. */
                agent_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CountedListing_AgentZine_"];
                };
            };
            /** @description The agent was merged into the one at Location. */
            308: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    list_zine_agents: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                union_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CountedListing_ZineAgent_"];
                };
            };
            /** @description The ID was merged into the one at Location. */
            308: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    search_zines: {
        parameters: {
            query?: {
                /** @description One of: json, jsonld, jsonl, turtle, csv, dc-xml, marcxml, marc, bibtex, ris, xzinecorex, cool, manga, newspaper. */
                format?: string | null;
                q?: string;
                page?: number;
                per_page?: number;
                sort?: "relevance" | "title" | "-title" | "date" | "-date" | "added" | "-added";
                /** @description Give one result for each series. */
                group?: "series" | null;
                /** @description Also find other words for the same topic. */
                widen?: boolean;
                year_from?: number | null;
                year_to?: number | null;
                /** @description Give only zines with a link to a scan. */
                online?: boolean;
                /** @description Give only zines that the member with this code holds too. */
                shared_with?: string;
                subject?: string[];
                genre?: string[];
                language?: string[];
                place?: string[];
                creator?: string[];
                rights?: string[];
                member?: string[];
                series?: string[];
                agent?: string[];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "count": 3,
                     *       "next": "https://zines.example.org/api/search?q=moth&per_page=1&page=3",
                     *       "previous": "https://zines.example.org/api/search?q=moth&per_page=1&page=1",
                     *       "results": [
                     *         {
                     *           "id": "z7k2m9d4qz",
                     *           "title": "Moth Hour",
                     *           "series_title": [
                     *             "Moth Hour"
                     *           ],
                     *           "issue_designation": "No. 3",
                     *           "creator": [
                     *             "Odile Fenwick"
                     *           ],
                     *           "subject": [
                     *             "night shifts",
                     *             "insomnia"
                     *           ],
                     *           "genre": [
                     *             "perzine"
                     *           ],
                     *           "date": [
                     *             "Spring 2009"
                     *           ],
                     *           "language": [
                     *             "en"
                     *           ],
                     *           "place_of_publication": [
                     *             "Portland, OR"
                     *           ],
                     *           "rights": [
                     *             "Please copy"
                     *           ],
                     *           "held_by": [
                     *             "harbor"
                     *           ],
                     *           "series_id": "s3f8w1c6tw",
                     *           "highlights": {
                     *             "title": [
                     *               "<mark>Moth</mark> Hour"
                     *             ]
                     *           }
                     *         }
                     *       ],
                     *       "facets": {
                     *         "genre": [
                     *           {
                     *             "value": "perzine",
                     *             "count": 3
                     *           }
                     *         ]
                     *       },
                     *       "engine": "typesense",
                     *       "online_count": 1,
                     *       "is_partial": false
                     *     }
                     */
                    "application/json": components["schemas"]["SearchPage"];
                    "application/ld+json": unknown;
                    "application/x-ndjson": unknown;
                    "text/turtle": unknown;
                    "text/csv": unknown;
                    "application/xml": unknown;
                    "application/marcxml+xml": unknown;
                    "application/marc": unknown;
                    "application/x-bibtex": unknown;
                    "application/x-research-info-systems": unknown;
                    "text/html": unknown;
                    "text/tab-separated-values": unknown;
                };
            };
            /** @description The ETag in If-None-Match is current. */
            304: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    suggest_titles: {
        parameters: {
            query?: {
                q?: string;
                year_from?: number | null;
                year_to?: number | null;
                /** @description Give only zines with a link to a scan. */
                online?: boolean;
                /** @description Give only zines that the member with this code holds too. */
                shared_with?: string;
                subject?: string[];
                genre?: string[];
                language?: string[];
                place?: string[];
                creator?: string[];
                rights?: string[];
                member?: string[];
                series?: string[];
                agent?: string[];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Listing_str_"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    list_facet_values: {
        parameters: {
            query?: {
                /** @description Give only the values that hold these words. */
                contains?: string;
                order?: "count" | "name";
                q?: string;
                page?: number;
                per_page?: number;
                sort?: "relevance" | "title" | "-title" | "date" | "-date" | "added" | "-added";
                /** @description Give one result for each series. */
                group?: "series" | null;
                /** @description Also find other words for the same topic. */
                widen?: boolean;
                year_from?: number | null;
                year_to?: number | null;
                /** @description Give only zines with a link to a scan. */
                online?: boolean;
                /** @description Give only zines that the member with this code holds too. */
                shared_with?: string;
                subject?: string[];
                genre?: string[];
                language?: string[];
                place?: string[];
                creator?: string[];
                rights?: string[];
                member?: string[];
                series?: string[];
                agent?: string[];
            };
            header?: never;
            path: {
                name: "subject" | "genre" | "creator" | "place" | "language" | "rights" | "member";
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Page_FacetValue_"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    list_changes: {
        parameters: {
            query?: {
                /** @description From the last answer. Leave it out to get everything. */
                cursor?: string;
                per_page?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Changes"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    list_agent_changes: {
        parameters: {
            query?: {
                /** @description From the last answer. Leave it out to get everything. */
                cursor?: string;
                per_page?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AgentChanges"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    dump_agents: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                format_name: "jsonl" | "jsonld";
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/gzip": unknown;
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    dump_zines: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description One of: json, jsonld, jsonl, turtle, csv, dc-xml, marcxml, marc, bibtex, ris, xzinecorex, cool, manga, newspaper. */
                format_name: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/gzip": unknown;
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    dump_holdings: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                format_name: "jsonl" | "jsonld";
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/gzip": unknown;
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    dump_repositories: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                format_name: "jsonl" | "jsonld";
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/gzip": unknown;
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    dump_ids: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The member's code. */
                code: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/gzip": unknown;
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    get_oai: {
        parameters: {
            query?: {
                /** @description One of Identify, ListMetadataFormats, ListSets, ListIdentifiers, ListRecords, GetRecord. */
                verb?: string;
                /** @description One of oai_dc, marcxml, marc21. */
                metadataPrefix?: string;
                /** @description oai:zineunion: and a Union ID. */
                identifier?: string;
                /** @description A member's code. */
                set?: string;
                /** @description The first day or second wanted, in UTC: 2024-05-31 or 2024-05-31T18:30:00Z. */
                from?: string;
                /** @description The last day or second wanted. */
                until?: string;
                /** @description From the page before. It goes with the verb alone. */
                resumptionToken?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/xml": string;
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    post_oai: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/x-www-form-urlencoded": {
                    /** @description One of Identify, ListMetadataFormats, ListSets, ListIdentifiers, ListRecords, GetRecord. */
                    verb?: string;
                    /** @description One of oai_dc, marcxml, marc21. */
                    metadataPrefix?: string;
                    /** @description oai:zineunion: and a Union ID. */
                    identifier?: string;
                    /** @description A member's code. */
                    set?: string;
                    /** @description The first day or second wanted, in UTC: 2024-05-31 or 2024-05-31T18:30:00Z. */
                    from?: string;
                    /** @description The last day or second wanted. */
                    until?: string;
                    /** @description From the page before. It goes with the verb alone. */
                    resumptionToken?: string;
                };
            };
        };
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/xml": string;
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    get_sru: {
        parameters: {
            query?: {
                /** @description searchRetrieve or explain. Without it, a request that has a query is a search. */
                operation?: string;
                /** @description 1.2 or 1.1. */
                version?: string;
                /** @description CQL, such as: dc.title = "moth hour" and dc.creator = fenwick */
                query?: string;
                /** @description The position of the first record wanted, from 1. */
                startRecord?: string;
                /** @description 10 unless given. No reply has more than 100. */
                maximumRecords?: string;
                /** @description marcxml (the default) or dc, by name or URI. */
                recordSchema?: string;
                /** @description xml (the default) or string. */
                recordPacking?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/xml": string;
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    post_sru: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/x-www-form-urlencoded": {
                    /** @description searchRetrieve or explain. Without it, a request that has a query is a search. */
                    operation?: string;
                    /** @description 1.2 or 1.1. */
                    version?: string;
                    /** @description CQL, such as: dc.title = "moth hour" and dc.creator = fenwick */
                    query?: string;
                    /** @description The position of the first record wanted, from 1. */
                    startRecord?: string;
                    /** @description 10 unless given. No reply has more than 100. */
                    maximumRecords?: string;
                    /** @description marcxml (the default) or dc, by name or URI. */
                    recordSchema?: string;
                    /** @description xml (the default) or string. */
                    recordPacking?: string;
                };
            };
        };
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/xml": string;
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    submit_records: {
        parameters: {
            query?: {
                /** @description Put stand-ins in required fields that are missing. */
                fill?: boolean;
                /** @description Answer only once the change can be seen in search. */
                wait?: boolean;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "id": "Z-0412",
                 *       "title": "Moth Hour",
                 *       "series_title": [
                 *         "Moth Hour"
                 *       ],
                 *       "issue_designation": "No. 3",
                 *       "creator": [
                 *         "Odile Fenwick"
                 *       ],
                 *       "subject": [
                 *         "night shifts",
                 *         "insomnia"
                 *       ],
                 *       "genre": [
                 *         "perzine"
                 *       ],
                 *       "date": [
                 *         "Spring 2009"
                 *       ],
                 *       "language": [
                 *         "en"
                 *       ],
                 *       "place_of_publication": [
                 *         "Portland, OR"
                 *       ],
                 *       "rights": [
                 *         "Please copy"
                 *       ],
                 *       "holding": {
                 *         "call_number": "PER MOT 3",
                 *         "copy_count": 2
                 *       }
                 *     }
                 */
                "application/json": components["schemas"]["SubmittedRecord"] | components["schemas"]["SubmittedRecord"][];
            };
        };
        responses: {
            /** @description Stored and searchable. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "results": [
                     *         {
                     *           "internal_id": "Z-0412",
                     *           "union_id": "z7k2m9d4qz",
                     *           "series_id": "s3f8w1c6tw",
                     *           "status": "created"
                     *         }
                     *       ],
                     *       "searchable": true
                     *     }
                     */
                    "application/json": components["schemas"]["Submission"];
                };
            };
            /** @description Stored durably. The worker will assign its Union ID. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Submission"];
                };
            };
            /** @description With `wait`: stored, but the worker set a record aside. */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["SetAsideProblem"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    list_records: {
        parameters: {
            query?: {
                /** @description Start after this Internal ID. */
                after?: string;
                per_page?: number;
            };
            header?: never;
            path: {
                /** @description The member's code. */
                code: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Page_SourceRecord_"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    get_record: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The library's own ID. It may hold spaces and slashes. */
                internal_id: string;
                /** @description The member's code. */
                code: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SourceRecord"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    put_record: {
        parameters: {
            query?: {
                /** @description Put stand-ins in required fields that are missing. */
                fill?: boolean;
                /** @description Answer only once the change can be seen in search. */
                wait?: boolean;
            };
            header?: never;
            path: {
                /** @description The library's own ID. It may hold spaces and slashes. */
                internal_id: string;
                /** @description The member's code. */
                code: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "id": "Z-0412",
                 *       "title": "Moth Hour",
                 *       "series_title": [
                 *         "Moth Hour"
                 *       ],
                 *       "issue_designation": "No. 3",
                 *       "creator": [
                 *         "Odile Fenwick"
                 *       ],
                 *       "subject": [
                 *         "night shifts",
                 *         "insomnia"
                 *       ],
                 *       "genre": [
                 *         "perzine"
                 *       ],
                 *       "date": [
                 *         "Spring 2009"
                 *       ],
                 *       "language": [
                 *         "en"
                 *       ],
                 *       "place_of_publication": [
                 *         "Portland, OR"
                 *       ],
                 *       "rights": [
                 *         "Please copy"
                 *       ],
                 *       "holding": {
                 *         "call_number": "PER MOT 3",
                 *         "copy_count": 2
                 *       }
                 *     }
                 */
                "application/json": components["schemas"]["SubmittedRecord"];
            };
        };
        responses: {
            /** @description Stored and searchable. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "results": [
                     *         {
                     *           "internal_id": "Z-0412",
                     *           "union_id": "z7k2m9d4qz",
                     *           "series_id": "s3f8w1c6tw",
                     *           "status": "created"
                     *         }
                     *       ],
                     *       "searchable": true
                     *     }
                     */
                    "application/json": components["schemas"]["Submission"];
                };
            };
            /** @description Stored durably. The worker will assign its Union ID. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Submission"];
                };
            };
            /** @description With `wait`: stored, but the worker set a record aside. */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["SetAsideProblem"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    withdraw_record: {
        parameters: {
            query?: {
                /** @description Answer only once the change can be seen in search. */
                wait?: boolean;
            };
            header?: never;
            path: {
                /** @description The library's own ID. It may hold spaces and slashes. */
                internal_id: string;
                /** @description The member's code. */
                code: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Stored and searchable. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "results": [
                     *         {
                     *           "internal_id": "Z-0412",
                     *           "union_id": "z7k2m9d4qz",
                     *           "series_id": "s3f8w1c6tw",
                     *           "status": "created"
                     *         }
                     *       ],
                     *       "searchable": true
                     *     }
                     */
                    "application/json": components["schemas"]["Submission"];
                };
            };
            /** @description Stored durably. The worker will assign its Union ID. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Submission"];
                };
            };
            /** @description With `wait`: stored, but the worker set a record aside. */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["SetAsideProblem"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    list_imports: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Listing_Import_"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    upload_file: {
        parameters: {
            query?: {
                /** @description What to call a file that is the whole body. */
                name?: string;
                /** @description Answer only once it has finished, or after a minute. */
                wait?: boolean;
                /** @description Show how the file is read, and store nothing. */
                dry_run?: boolean;
                /** @description Withdraw your records that the file lacks. */
                replace?: boolean;
                /** @description Replace even if that withdraws a large share. */
                confirm?: boolean;
                /** @description The crosswalk, if it is not recognised. */
                profile?: string | null;
                /** @description The sheet, if not the first table. */
                sheet?: string | null;
                /** @description FIELD=COLUMN. It is remembered for you. */
                map?: string[] | null;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "multipart/form-data": {
                    /** Format: binary */
                    file: string;
                };
                "application/octet-stream": string;
            };
        };
        responses: {
            /** @description It has finished; `state` says how. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Import"];
                };
            };
            /** @description It is under way. Follow it at Location. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Import"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    get_import: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                import_id: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Import"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    get_report: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                import_id: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/csv": unknown;
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    repeat_import: {
        parameters: {
            query?: {
                /** @description Answer only once it has finished, or after a minute. */
                wait?: boolean;
                /** @description Show how the file is read, and store nothing. */
                dry_run?: boolean;
                /** @description Withdraw your records that the file lacks. */
                replace?: boolean;
                /** @description Replace even if that withdraws a large share. */
                confirm?: boolean;
                /** @description The crosswalk, if it is not recognised. */
                profile?: string | null;
                /** @description The sheet, if not the first table. */
                sheet?: string | null;
                /** @description FIELD=COLUMN. It is remembered for you. */
                map?: string[] | null;
            };
            header?: never;
            path: {
                import_id: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description It has finished; `state` says how. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Import"];
                };
            };
            /** @description It is under way. Follow it at Location. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Import"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    undo_import: {
        parameters: {
            query?: {
                /** @description Answer only once it has finished, or after a minute. */
                wait?: boolean;
            };
            header?: never;
            path: {
                import_id: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Undone"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    list_members: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Page_Library_"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    add_member: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "code": "lantern",
                 *       "name": "Lantern Zine Library"
                 *     }
                 */
                "application/json": components["schemas"]["NewMember"];
            };
        };
        responses: {
            /** @description The key is in `secret`, and is never shown again. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["IssuedKey"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    get_member: {
        parameters: {
            query?: {
                /** @description One of: json, jsonld, turtle. */
                format?: string | null;
            };
            header?: never;
            path: {
                /** @description The member's code. */
                code: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Library"];
                    "application/ld+json": unknown;
                    "text/turtle": unknown;
                };
            };
            /** @description The ETag in If-None-Match is current. */
            304: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    remove_member: {
        parameters: {
            query?: {
                /** @description The member's code again. There is no undo. */
                confirm?: string;
            };
            header?: never;
            path: {
                /** @description The member's code. */
                code: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Departure"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    change_member: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The member's code. */
                code: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "visiting": "Saturdays, noon to five"
                 *     }
                 */
                "application/json": components["schemas"]["MemberChanges"];
            };
        };
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["MemberDetails"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    get_holding: {
        parameters: {
            query?: {
                /** @description One of: json, jsonld, turtle. */
                format?: string | null;
            };
            header?: never;
            path: {
                union_id: string;
                /** @description The member's code. */
                code: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Listing_HeldCopy_"];
                    "application/ld+json": unknown;
                    "text/turtle": unknown;
                };
            };
            /** @description The ETag in If-None-Match is current. */
            304: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description The zine was merged into the one at Location. */
            308: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    download_versions: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The member's code. */
                code: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/x-ndjson": unknown;
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    download_report: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                name: "catalog" | "gaps" | "unique" | "duplicates" | "problems";
                suffix: "csv" | "xlsx" | "mrc";
                /** @description The member's code. */
                code: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/csv": unknown;
                    "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet": unknown;
                    "application/marc": unknown;
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    list_repositories: {
        parameters: {
            query?: {
                /** @description One of: json, jsonld, turtle. */
                format?: string | null;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Page_Repository_"];
                    "application/ld+json": unknown;
                    "text/turtle": unknown;
                };
            };
            /** @description The ETag in If-None-Match is current. */
            304: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    get_repository: {
        parameters: {
            query?: {
                /** @description One of: json, jsonld, turtle. */
                format?: string | null;
            };
            header?: never;
            path: {
                /** @description The member's code. */
                code: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Repository"];
                    "application/ld+json": unknown;
                    "text/turtle": unknown;
                };
            };
            /** @description The ETag in If-None-Match is current. */
            304: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    change_repository: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The member's code. */
                code: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "hours": "Saturdays, noon to five",
                 *       "lends": true
                 *     }
                 */
                "application/json": components["schemas"]["RepositoryChanges"];
            };
        };
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Repository"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    list_keys: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Listing_Key_"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    add_key: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "label": "Front desk"
                 *     }
                 */
                "application/json": components["schemas"]["WantedKey"];
            };
        };
        responses: {
            /** @description The key is in `secret`, and is never shown again. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["IssuedKey"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    rotate_key: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The eight characters after zu_ in the key. */
                key_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The key is in `secret`, and is never shown again. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["IssuedKey"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    revoke_key: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The eight characters after zu_ in the key. */
                key_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    list_audit_entries: {
        parameters: {
            query?: {
                page?: number;
                per_page?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Page_AuditEntry_"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    match_record: {
        parameters: {
            query?: {
                limit?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "title": "Moth Hour #3",
                 *       "creator": [
                 *         "Fenwick, Odile"
                 *       ]
                 *     }
                 */
                "application/json": components["schemas"]["PartialRecord"];
            };
        };
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Listing_Candidate_"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    reconcile_by_get: {
        parameters: {
            query?: {
                queries?: string | null;
                extend?: string | null;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": unknown;
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    reconcile: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/x-www-form-urlencoded": {
                    queries?: string;
                    extend?: string;
                };
            };
        };
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": unknown;
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    suggest_zines: {
        parameters: {
            query?: {
                prefix?: string;
                /** @description How many suggestions to skip. */
                cursor?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": unknown;
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    propose_properties: {
        parameters: {
            query?: {
                prefix?: string;
                /** @description How many suggestions to skip. */
                cursor?: number;
                limit?: number | null;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": unknown;
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    suggest_properties: {
        parameters: {
            query?: {
                prefix?: string;
                /** @description How many suggestions to skip. */
                cursor?: number;
                limit?: number | null;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": unknown;
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    list_queue: {
        parameters: {
            query?: {
                page?: number;
                per_page?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Queue"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    merge: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Pair"];
            };
        };
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Ruled"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    preview_merge: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Pair"];
            };
        };
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["MergePreview"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    mark_different: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Pair"];
            };
        };
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Ruled"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    split: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Split"];
            };
        };
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Ruled"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    unlist: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Unlisting"];
            };
        };
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Ruled"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    list_decisions: {
        parameters: {
            query?: {
                page?: number;
                per_page?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Page_LoggedDecision_"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    undo_decision: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                decision_id: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Ruled"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    list_corrections: {
        parameters: {
            query?: {
                page?: number;
                per_page?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Page_Correction_"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    add_correction: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "union_id": "z7k2m9d4qz",
                 *       "field": "date",
                 *       "values": [
                 *         "2009"
                 *       ],
                 *       "reason": "It is on the cover."
                 *     }
                 */
                "application/json": components["schemas"]["NewCorrection"];
            };
        };
        responses: {
            /** @description Successful Response */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Correction"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    undo_correction: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                correction_id: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Correction"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    ask_curators: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                union_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Asking"];
            };
        };
        responses: {
            /** @description Successful Response */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Acknowledgement"];
                };
            };
            /** @description The ID was merged into the one at Location. */
            308: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    ask_as_maker: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                agent_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["MakerRequest"];
            };
        };
        responses: {
            /** @description Successful Response */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Acknowledgement"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    list_requests: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Listing_ReaderRequest_"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    close_request: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                request_id: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Acknowledgement"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    grant_request: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                request_id: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Granted"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    rename_agent: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Renaming"];
            };
        };
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Listing_Redacted_"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    list_redactions: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Listing_Redaction_"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    redact: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "kind": "name",
                 *       "name": "Odile Fenwick",
                 *       "replacement": "Anonymous"
                 *     }
                 */
                "application/json": components["schemas"]["Wish"];
            };
        };
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Redacted"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    lift_redaction: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                redaction_id: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Acknowledgement"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    list_vocabularies: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Listing_Listed_"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    get_vocabulary: {
        parameters: {
            query?: {
                /** @description The start of a label or a variant. */
                q?: string;
                /** @description Left out: all, or 20 with `q`. */
                limit?: number | null;
                /** @description One of: json, ttl, jsonld, rdf. */
                format?: string | null;
            };
            header?: never;
            path: {
                /** @description A key, or subjects, genres or rights. */
                key: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Concepts"];
                    "text/turtle": unknown;
                    "application/ld+json": unknown;
                    "application/rdf+xml": unknown;
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    get_concept: {
        parameters: {
            query?: {
                /** @description One of: json, ttl, jsonld, rdf. */
                format?: string | null;
            };
            header?: never;
            path: {
                /** @description A key, or subjects, genres or rights. */
                key: string;
                /** @description The end of a concept's URI. */
                slug: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Concept"];
                    "text/turtle": unknown;
                    "application/ld+json": unknown;
                    "application/rdf+xml": unknown;
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    list_authorities: {
        parameters: {
            query?: {
                page?: number;
                per_page?: number;
            };
            header?: never;
            path: {
                /** @description `maker` or `subject`. */
                kind: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Page_Authority_"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    set_authority: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description `maker` or `subject`. */
                kind: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "name": "Fenwick, Odile",
                 *       "uri": "https://example.org/makers/odile-fenwick"
                 *     }
                 */
                "application/json": components["schemas"]["Naming"];
            };
        };
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Authority"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    remove_authority: {
        parameters: {
            query: {
                name: string;
            };
            header?: never;
            path: {
                /** @description `maker` or `subject`. */
                kind: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    list_zine_authorities: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                union_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Listing_AuthorityLink_"];
                };
            };
            /** @description The ID was merged into the one at Location. */
            308: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    browse_subjects: {
        parameters: {
            query?: {
                /** @description Any label of a concept. */
                concept?: string;
                field?: "subject" | "genre";
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SubjectTree"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    get_robots: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/plain": string;
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    get_sitemap: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/xml": string;
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    get_sitemap_part: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                part: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/xml": string;
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    get_schema: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/schema+json": unknown;
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    get_holding_schema: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/schema+json": unknown;
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    get_context: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/ld+json": unknown;
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    get_dctap: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/csv": unknown;
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    get_terms: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/turtle": unknown;
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    get_agentcore2_schema: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/schema+json": unknown;
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    get_agentcore2_context: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/ld+json": unknown;
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    get_agentcore2_dctap: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/csv": unknown;
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    get_repocore2_schema: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/schema+json": unknown;
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    get_repocore2_context: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/ld+json": unknown;
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    get_repocore2_dctap: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/csv": unknown;
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    get_holdingcore2_schema: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/schema+json": unknown;
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    get_holdingcore2_context: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/ld+json": unknown;
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    get_holdingcore2_dctap: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/csv": unknown;
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    get_health: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Health"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    get_readiness: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Readiness"];
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    get_metrics: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/plain": unknown;
                };
            };
            /** @description The database is busy or out of reach. Try again after Retry-After. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description Refused. `detail` says why. */
            "4XX": {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "type": "about:blank",
                     *       "title": "Unprocessable Entity",
                     *       "status": 422,
                     *       "detail": "Nothing was stored. creator is required, and must be a list of one or more strings.",
                     *       "errors": [
                     *         {
                     *           "pointer": "/creator",
                     *           "detail": "creator is required, and must be a list of strings."
                     *         }
                     *       ]
                     *     }
                     */
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
}
