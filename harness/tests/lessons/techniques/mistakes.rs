//! The classic mistakes, as the book shows them.

use super::*;

snapshots! { draw;
    published_inverse: "--mesh cube --rotate 25,-50 --zoom 0.8 --light -4,14,0 --published-inverse";
    ignored_handedness: "--mesh mirrored --light 0,9,-34 --ignore-handedness";
    wrong_green: "--light 0,9,-34 --wrong-green";
    unnormalised: "--light 3,0,-35 --unnormalised";
}
