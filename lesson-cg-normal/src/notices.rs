//! Tells the reader what of the model cannot be drawn.

use lesson_core::files::Files;

use crate::cases::Case;
use crate::maps::Drawable;
use crate::settings::Settings;

pub struct Notices<'a> {
    pub files: &'a Files,
    pub settings: &'a Settings,
    pub parts: &'a [Drawable],
}

impl Notices<'_> {
    pub fn give(&self, case: Case) {
        self.for_missing_uvs();
        if !case.shader().holds() {
            self.for_combiners();
        }
        for technique in self.settings.techniques.all() {
            technique.notices(case, self.parts, self.files);
        }
    }

    fn for_missing_uvs(&self) {
        let triangles = |drawable: &Drawable| drawable.part.mesh.triangles.len();
        let all: usize = self.parts.iter().map(triangles).sum();
        let bare =
            self.parts.iter().filter(|drawable| !drawable.can_be_mapped).map(triangles).sum();
        let subject = match bare {
            0 => return,
            _ if bare == all => "the mesh has".into(),
            _ => format!("{bare} of {all} triangles have"),
        };
        let text = format!(
            "{}: {subject} no UVs (texture coordinates), so a map has no place there: no bumps. \
             Unwrap it and export it with UVs, or try --triplanar",
            self.settings.mesh.clone().unwrap_or_default().display()
        );
        // Many a model was never meant to have a texture.
        if self.parts.iter().any(|drawable| drawable.has_lost_a_map) {
            self.files.notice(text);
        } else if bare == all || self.parts.iter().any(Drawable::has_bumps) {
            self.files.note(text);
        }
    }

    fn for_combiners(&self) {
        if self.settings.light_colour.max_element() > 1.0 {
            self.files
                .notice("a --light-colour above 1 needs a shader, so the combiners stop at 1");
        }
        let mut extras: Vec<&str> = self.parts.iter().flat_map(Drawable::extras).collect();
        extras.sort_unstable();
        extras.dedup();
        if !extras.is_empty() {
            self.files.note(format!("the combiners leave out the model's {}", extras.join(", ")));
        }
    }
}
