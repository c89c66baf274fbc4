use blipkit_core::interactive::*;
use proptest::prelude::*;

use crate::properties::{config, music};

/// Every reference in `data`, by the sounds that it links.
fn links(data: &InteractiveData) -> Vec<(&'static str, Vec<Option<StreamId>>)> {
    let loose = |index: i32| usize::try_from(index).ok();
    let mut links = vec![("initial", vec![Some(data.initial())])];
    for (index, clip) in data.clips().iter().enumerate() {
        if clip.auto_advance == AutoAdvance::Enabled {
            links.push(("next", vec![Some(index), loose(clip.next_clip)]));
        }
    }
    for (route, rule) in data.transitions() {
        links.push(("rule", vec![route.from, route.to]));
        if rule.use_filler {
            links.push(("filler", vec![route.from, route.to, loose(rule.filler)]));
        }
    }
    let sounds = |ends: Vec<Option<usize>>| ends.into_iter().map(|end| data.stream(end?));
    let mut links = Vec::from_iter(links.into_iter().map(|it| (it.0, sounds(it.1).collect())));
    links.sort_by_key(|link| format!("{link:?}"));
    links
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn moving_a_clip_keeps_every_reference(music in music(), from in 0..4_usize, to in 0..4_usize) {
        let mut moved = music.data.clone();
        moved.move_clip(from, to);
        prop_assert_eq!(moved.stream(to), music.data.stream(from));
        prop_assert_eq!(links(&moved), links(&music.data));
    }

    #[test]
    fn removing_a_clip_drops_its_references_and_no_others(music in music(), index in 0..4_usize) {
        let gone = music.data.stream(index);
        let mut expected = links(&music.data);
        let mut rest = music.data.clone();
        rest.remove_clip(index);
        if music.data.initial() == index {
            expected.iter_mut().find(|link| link.0 == "initial").unwrap().1 = vec![rest.stream(0)];
        }
        expected.retain(|link| !link.1.contains(&gone));
        prop_assert_eq!(links(&rest), expected);
    }
}
