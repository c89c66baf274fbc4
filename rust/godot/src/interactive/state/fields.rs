use std::ops::RangeInclusive;

use godot::prelude::*;

use crate::resource::argument::{self, BadArgument};

/// Reads a dictionary of a saved state, which may hold anything.
#[derive(Clone)]
pub struct Fields(pub AnyDictionary);

impl Default for Fields {
    fn default() -> Self {
        Self(VarDictionary::new().upcast_any_dictionary())
    }
}

impl Fields {
    pub fn get(&self, key: &str) -> Option<Variant> {
        self.0.get(&key.to_variant())
    }

    pub fn flag(&self, key: &str) -> bool {
        self.get(key).is_some_and(|value| value.booleanize())
    }

    pub fn text(&self, key: &'static str) -> Result<String, BadArgument> {
        let value = self.get(key).unwrap_or_default();
        argument::text(&value).ok_or_else(|| argument::wrong_type(key, &value, "a String"))
    }

    pub fn number(
        &self,
        key: &'static str,
        range: RangeInclusive<f64>,
    ) -> Result<f64, BadArgument> {
        number(key, &self.get(key).unwrap_or_default(), range)
    }

    pub fn optional_number(
        &self,
        key: &'static str,
        range: RangeInclusive<f64>,
    ) -> Result<Option<f64>, BadArgument> {
        self.get(key).map(|it| number(key, &it, range)).transpose()
    }

    /// An empty one stands for one that is absent.
    pub fn dictionary(&self, key: &'static str) -> Result<Self, BadArgument> {
        self.get(key)
            .map_or_else(|| Ok(Self::default()), |it| dictionary(key, &it))
    }

    /// An array of dictionaries. An empty one stands for one that is absent.
    pub fn list(&self, key: &'static str) -> Result<Vec<Self>, BadArgument> {
        let Some(value) = self.get(key) else {
            return Ok(Vec::new());
        };
        let list = value.try_to::<AnyArray>();
        let list = list.map_err(|_| argument::wrong_type(key, &value, "an Array"))?;
        list.iter_shared().map(|it| dictionary(key, &it)).collect()
    }
}

pub fn number(
    key: &'static str,
    value: &Variant,
    range: RangeInclusive<f64>,
) -> Result<f64, BadArgument> {
    let number =
        argument::number(value).ok_or_else(|| argument::wrong_type(key, value, "a number"))?;
    argument::within(key, number, range)
}

fn dictionary(key: &'static str, value: &Variant) -> Result<Fields, BadArgument> {
    let fields = value.try_to().map(Fields);
    fields.map_err(|_| argument::wrong_type(key, value, "a Dictionary"))
}
