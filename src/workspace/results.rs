//! The results among the tabs: keeping each in step with its sources, and showing them together.

use std::collections::BTreeMap;

use super::link::{Argument, Link, Recipe};
use super::tabs::{Tab, TabContent, TabId, Tabs};
use crate::diagram::Selection;
use crate::platform::background::Workers;

/// A result that has just followed its source.
pub(crate) struct Followed {
    pub(crate) tab: TabId,
    /// The states that it did not have before.
    pub(crate) appeared: Selection,
}

/// Brings each result up to date, or starts the work for that. `in_gesture` is about the current tab.
pub(crate) fn follow<C: TabContent>(
    tabs: &mut Tabs<C>,
    in_gesture: bool,
    workers: &Workers,
    now: f64,
) -> Vec<Followed> {
    let current = tabs.current().id;
    let results: Vec<TabId> = tabs.iter().filter(|tab| tab.link.is_some()).map(|tab| tab.id).collect();
    let mut followed = Vec::new();
    for id in results {
        let Some(mut link) = tabs.get_mut(id).and_then(|tab| tab.link.take()) else { continue };
        take_sources(&mut link, tabs);
        let Some(tab) = tabs.get_mut(id) else { continue };
        if let Some(document) = tab.document_mut()
            && let Some(update) = link.follow(document, in_gesture && id == current, workers, now)
        {
            tab.title = update.title;
            followed.push(Followed { tab: id, appeared: update.appeared });
        }
        tab.link = Some(link);
    }
    followed
}

/// Half an edit is not taken: a new edge would count as an empty move until its label is typed.
fn take_sources<C: TabContent>(link: &mut Link, tabs: &Tabs<C>) {
    link.source_is_out_of_date = false;
    for place in 0..link.arguments().len() {
        let Argument { tab: Some(id), revision, .. } = link.arguments()[place] else { continue };
        let Some((tab, document)) = tabs.get(id).and_then(|tab| Some((tab, tab.document()?))) else {
            link.set_tab(place, None, revision);
            continue;
        };
        if document.revision() != revision && !document.is_mid_edit() {
            link.set_source(place, document.source(&tab.title), document.revision());
        }
        link.source_is_out_of_date |= tab.link.as_ref().is_some_and(Link::is_stale);
    }
}

/// The tab that already holds this result of this source, and still follows it.
pub(crate) fn existing<C: TabContent>(tabs: &Tabs<C>, recipe: &Recipe, source: TabId) -> Option<TabId> {
    let is_it = |link: &Link| {
        let has_only_source = matches!(link.arguments(), [only] if only.tab == Some(source));
        has_only_source && link.recipe() == recipe && link.follows() && !link.is_stale()
    };
    tabs.iter().find(|tab| tab.link.as_ref().is_some_and(is_it)).map(|tab| tab.id)
}

/// Whether the tab holds the untouched result of this minimization, so that another would only copy it.
pub(crate) fn is_minimized_by<C: TabContent>(tab: &Tab<C>, recipe: &Recipe) -> bool {
    matches!(recipe, Recipe::Construction { construction, .. } if construction.name == "minimize")
        && tab.link.as_ref().is_some_and(|link| link.recipe() == recipe && link.is_unedited())
}

/// The result, with before it the sources that are shown beside it, and before those theirs. Nearer ones come first
/// when there is room for only `most`.
fn with_sources<C: TabContent>(tabs: &Tabs<C>, result: TabId, most: usize) -> Vec<TabId> {
    let mut found = vec![result];
    let mut next = 0;
    while next < found.len() {
        if let Some(link) = tabs.get(found[next]).and_then(|tab| tab.link.as_ref()).filter(|link| link.beside) {
            let mut sources: Vec<TabId> = link.source_tabs().filter(|id| !found.contains(id)).collect();
            sources.dedup();
            sources.truncate(most.saturating_sub(found.len()));
            found.extend(sources.into_iter().rev());
        }
        next += 1;
    }
    found.reverse();
    found
}

/// The tabs to show together, sources first. The current one is among them, and those `before` stay if they can.
pub(crate) fn side_by_side<C: TabContent>(tabs: &Tabs<C>, before: &[TabId], most: usize) -> Vec<TabId> {
    let current = tabs.current().id;
    let newest_first = tabs.iter().rev().map(|tab| tab.id);
    let results = before.last().copied().into_iter().chain([current]).chain(newest_first);
    let mut groups = results.filter(|&id| tabs.get(id).is_some()).map(|result| with_sources(tabs, result, most));
    groups.find(|group| group.len() > 1 && group.contains(&current)).unwrap_or_else(|| vec![current])
}

/// The tab whose link says whether the current one is shown beside another: itself, or else its newest result.
pub(crate) fn nearest_result<C: TabContent>(tabs: &Tabs<C>) -> Option<TabId> {
    let current = tabs.current();
    if current.link.as_ref().is_some_and(|link| !link.arguments().is_empty()) {
        return Some(current.id);
    }
    let follows_it =
        |tab: &&Tab<C>| tab.link.as_ref().is_some_and(|link| link.source_tabs().any(|id| id == current.id));
    tabs.iter().rev().find(follows_it).map(|tab| tab.id)
}

/// What corresponds to these items of one tab in the others of `shown`, which has sources before their results.
pub(crate) fn corresponding<C: TabContent>(
    tabs: &Tabs<C>,
    shown: &[TabId],
    pointed: TabId,
    items: Selection,
) -> BTreeMap<TabId, Selection> {
    // The states of a source that has changed since may no longer be what the link knows them as.
    let links = shown.iter().filter_map(|&id| Some((id, tabs.get(id)?.link.as_ref().filter(|link| !link.is_stale())?)));
    let links: Vec<(TabId, &Link)> = links.collect();

    let mut in_sources = BTreeMap::from([(pointed, items.clone())]);
    for &(result, link) in links.iter().rev() {
        let Some(own) = in_sources.get(&result).cloned() else { continue };
        for source in link.source_tabs() {
            in_sources.entry(source).or_default().extend(link.origins_of(source, &own));
        }
    }
    let mut in_results = BTreeMap::from([(pointed, items)]);
    for &(result, link) in &links {
        for source in link.source_tabs() {
            let Some(theirs) = in_results.get(&source) else { continue };
            let own = link.standing_for(source, theirs);
            in_results.entry(result).or_default().extend(own);
        }
    }
    in_sources.extend(in_results);
    in_sources.remove(&pointed);
    in_sources
}
