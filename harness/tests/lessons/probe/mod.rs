//! `--probe`: the steps that it prints work out to the pixel of the real frame.

mod arithmetic;
mod by_hand;

use glam::{DMat3, DVec3, vec4};
use harness::Rig;
use lesson_cg_normal::NormalMapping;
use lesson_core::probe::Pixel;
use lesson_core::settings::{Configurable, Control};
use lesson_core::shell::Session;
use lesson_emboss::Emboss;
use lesson_multitex::Multitex;

use self::by_hand::{printed, work_out};
use crate::support::{Folder, quoted, try_draw};

const SIZE: &str = "--size 80x60";
const TURNED_BALL: &str = "--mesh sphere --rotate 20,30 --zoom 1.5 --light 5,6,-18 --light-colour 0.55,0.5,0.6 --ambient 0.1";

/// One lesson in one context, changed a few flags at a time so that its textures load once.
struct Bench {
    session: Session,
    rig: Rig,
}

impl Bench {
    fn new(lesson: impl lesson_core::shell::Lesson + 'static, arguments: &str) -> Self {
        let session = harness::session(lesson, &format!("{SIZE} {arguments}"));
        Self { rig: Rig::new(session.pipeline()), session }
    }

    fn with(&mut self, arguments: &str) -> &mut Self {
        self.session.configure(shlex::split(&arguments.replace('\\', "/")).unwrap()).unwrap();
        self
    }

    fn choices(&mut self, flag: &str) -> Vec<&'static str> {
        let setting = self.session.settings().into_iter().find(|setting| setting.flag == flag);
        let Control::Menu(names) = setting.unwrap().control else { panic!("{flag} is no menu") };
        names
    }

    fn frame(&mut self) -> harness::Image {
        try_draw(&mut self.rig, &mut self.session).unwrap();
        self.rig.last_frame().image
    }

    /// The probe's text and the frame's pixel, which the last line must give.
    fn ask(&mut self, x: u32, y: u32) -> (String, [u8; 3]) {
        let size = self.session.size();
        let frame = self.frame();
        let [red, green, blue, _] = frame.texel(x, size.height - 1 - y);
        let text =
            self.session.probe(self.rig.renderer(), size, Pixel { x, y }).unwrap().to_string();
        assert!(text.ends_with(&format!(" {red},{green},{blue}")), "{red},{green},{blue}:\n{text}");
        assert!(self.rig.last_frame().image == frame, "the probe spoilt the picture");
        (text, [red, green, blue])
    }

    /// The text, once its steps have been worked out to the pixel.
    #[track_caller]
    fn check(&mut self, x: u32, y: u32) -> String {
        let (text, pixel) = self.ask(x, y);
        let command = self.session.command_line();
        let gives_up = text.contains("Only the colour") || text.contains("another colour");
        assert!(!gives_up, "{command}\n{text}");
        assert_near(work_out(&text), pixel, &format!("{command}\n{text}"));
        assert!((1..=10).contains(&in_short(&text).len()), "{command}\n{text}");
        text
    }

    /// The same, for a pixel that must show a texture and be lit.
    #[track_caller]
    fn check_surface(&mut self, x: u32, y: u32) -> String {
        let text = self.check(x, y);
        assert!(text.contains(" texel = ") || text.contains(" texture = "), "{text}");
        assert!(printed(&text, "frame").iter().any(|&channel| channel > 0.04), "{text}");
        text
    }
}

#[track_caller]
fn assert_near(worked_out: [f64; 3], pixel: [u8; 3], text: &str) {
    let is_near = |channel: usize| (worked_out[channel] - f64::from(pixel[channel])).abs() <= 2.0;
    assert!((0..3).all(is_near), "{worked_out:?} should be {pixel:?}:\n{text}");
}

/// The lines under "In short", which must be the probe's second line.
fn in_short(text: &str) -> Vec<&str> {
    assert_eq!(text.lines().nth(1), Some("In short"), "{text}");
    text.lines().skip(2).map_while(|line| line.strip_prefix("  ")).collect()
}

/// Its symbols. It must end in the pixel's colour.
#[track_caller]
fn formula(text: &str) -> String {
    let (lines, pixel) = (in_short(text), printed(text, "pixel"));
    let colour = printed(&lines.join("\n"), "colour");
    let levels = [0, 1, 2].map(|at| 255.0 * colour[at].min(1.0));
    assert_near(levels, [0, 1, 2].map(|at| pixel[at] as u8), text);
    let names: Vec<&str> = lines.iter().filter_map(|line| line.split(" = ").next()).collect();
    names.join(" ")
}

/// The symbols of the formula for a pixel of a lit ball, once its steps have been worked out.
pub fn formula_on_a_ball(arguments: &str) -> String {
    let mut bench = Bench::new(NormalMapping::default(), &format!("{TURNED_BALL} {arguments}"));
    formula(&bench.check_surface(45, 24))
}

fn headings(text: &str) -> Vec<&str> {
    text.lines().filter_map(|line| Some(line.split_once(" (triangle")?.0)).collect()
}

fn every_emboss_mode(pipeline: &str) {
    let scene = "--rotate 25,40 --distance 4 --light 3,3,0 --strength 0.03";
    let mut bench = Bench::new(Emboss::default(), &format!("{scene} --pipeline {pipeline}"));
    for mode in bench.choices("mode") {
        for (x, y) in [(48, 34), (41, 14)] {
            let text = bench.with(&format!("--mode {mode}")).check_surface(x, y);
            assert_eq!(text.contains("relief = H/2"), mode != "none", "{text}");
            if mode.ends_with("pass") {
                let [colour, frame] = ["colour", "frame"].map(|name| printed(&text, name));
                assert!((0..3).all(|at| (colour[at] - frame[at]).abs() <= 2.0 / 255.0), "{text}");
                assert!((0.001..0.03).contains(&printed(&text, "offset")[0].abs()), "{text}");
            }
        }
    }
    assert!(bench.check(0, 0).contains("Nothing is drawn here"));
    assert_eq!(headings(&bench.check(8, 56)), ["On top: badge"]);
    let under_a_badge = bench.with("--mode two-pass --distance 2").check_surface(12, 56);
    assert_eq!(
        headings(&under_a_badge),
        ["Pass 1: relief", "Pass 2: base × light", "On top: badge"]
    );
    assert_eq!(headings(&bench.with("--mode three-pass --pass 2").check(48, 34)).len(), 2);
    assert_eq!(headings(&bench.with("--alone").check(48, 34)), ["Pass: plus its inverse, shifted"]);
}

fn every_multitex_demo(pipeline: &str) {
    let mut bench = Bench::new(Multitex::default(), &format!("--plain --pipeline {pipeline}"));
    for demo in bench.choices("demo") {
        bench.with(demo).check_surface(43, 27);
        bench.check(21, 41);
    }
    for preset in bench.choices("preset") {
        bench.with(&format!("combiners --preset {preset}")).check(45, 24);
    }
    let chain = "base interpolate(texture1,constant,1-texture.a) constant=0.2,0.4,0.9,1; \
                 decal add-signed(previous,texture0)*2";
    bench.with(&format!("--chain '{chain}'")).check_surface(43, 27);
    bench.with("multipass --src-factor one-minus-dst-color --dst-factor one").check_surface(43, 27);
    assert!(bench.with("--show difference").check(43, 27).contains("the other"));
}

#[test]
fn emboss_works_out_in_every_mode() {
    every_emboss_mode("shader");
}

#[test]
fn multitexturing_works_out_in_every_demo() {
    every_multitex_demo("shader");
}

#[test]
fn the_fixed_pipeline_works_out_in_every_lesson() {
    harness::needs_fixed_pipeline!();
    every_emboss_mode("fixed");
    every_multitex_demo("fixed");
    let arguments = format!("{TURNED_BALL} --pipeline fixed --mode dot3");
    Bench::new(NormalMapping::default(), &arguments).check_surface(45, 24);
}

/// The chapters' formula, from the texels and the vectors alone.
fn blinn_phong(text: &str, gloss: f64) -> [f64; 3] {
    let vector = |name: &str| DVec3::from_slice(&printed(text, name));
    let [to_light, to_eye] = ["to_light", "to_eye"].map(vector);
    let tbn = DMat3::from_cols_slice(&printed(text, "tbn"));
    let n = (tbn * (2.0 * vector("normal_map texel") - 1.0)).normalize();
    assert!(n.dot(to_light) > 0.1, "the highlight would be fading:\n{text}");
    let highlight = gloss * n.dot((to_light + to_eye).normalize()).powi(48);
    let colour = vector("base_map texel") * (0.1 + vector("light") * n.dot(to_light));
    let colour = colour + vector("light") * highlight;
    assert!(colour.max_element() < 1.0, "the clamp would hide an error:\n{text}");
    (255.0 * colour).to_array()
}

#[test]
fn normal_mapping_works_out_in_every_mode() {
    let mut bench = Bench::new(NormalMapping::default(), TURNED_BALL);
    for mode in bench.choices("mode") {
        let text = bench.with(&format!("--mode {mode}")).check_surface(45, 24);
        let expected = match mode {
            "flat" | "dot3" => "n L n·L colour",
            "diffuse" => "m n L n·L colour",
            "specular" => "m n L n·L highlight colour",
            "parallax" => "uv′ m n n·L highlight colour",
            "lightmap" => "m shares light colour",
            _ => "uv′ n n·L highlight unshadowed colour",
        };
        assert_eq!(formula(&text), expected, "{text}");
        if ["diffuse", "specular", "parallax", "occlusion"].contains(&mode) {
            let gloss = if mode == "diffuse" { 0.0 } else { 0.5 };
            let pixel = printed(&text, "pixel");
            assert_near(blinn_phong(&text, gloss), [0, 1, 2].map(|at| pixel[at] as u8), &text);
        }
    }
    bench.with("--mode flat --compare dot3");
    assert!(headings(&bench.check_surface(36, 30))[0].contains("of \"dot3\""));
    assert_eq!(headings(&bench.check_surface(44, 30)), ["Pass of \"flat\": flat"]);
    assert_eq!(headings(&bench.check(40, 30)), ["On top: divider"]);

    // A card with no shaders adds up the lightmaps in passes.
    bench.with("--compare off --mode lightmap --without GL_ARB_fragment_shader");
    assert!(headings(&bench.check_surface(45, 24)).len() >= 3);
}

#[test]
fn several_techniques_work_out_together() {
    let mut bench = Bench::new(NormalMapping::default(), TURNED_BALL);
    let folder = Folder::new();
    let sky = harness::Image::from_fn(8, 4, lesson_core::pixels::Format::Rgb, |uv| {
        vec4(uv.x, uv.y, 0.5, 1.0)
    });
    let sky = quoted(&folder.write("sky.png", sky.to_png()));
    let layered = "--mode specular --tangents derivatives --detail hammered --specular-aa --srgb";
    let text =
        bench.with(&format!("{layered} --reflect 0.3 --environment {sky}")).check_surface(45, 24);
    assert!(["detail_map texel", "environment texel", "wider"].iter().all(|it| text.contains(it)));
    assert_eq!(formula(&text), "s T B n σ² s′ highlight R linear colour colour", "{text}");
    assert!(text.contains("e1 = dFdx(surface_position)"), "{text}");

    let projected = "--mode diffuse --detail off --reflect 0 --triplanar --height-bumps";
    let text = bench.with(projected).check_surface(52, 19);
    assert_eq!(text.matches("base_map texel").count(), 3, "{text}");
    assert_eq!(text.matches("plane_uv() = ").count(), 3, "{text}");
    assert!(formula(&text).starts_with("weights G n"), "{text}");
}

#[test]
fn a_march_shows_each_step_and_its_shadow_and_a_discard_shows_its_cause() {
    let scene = "--mode occlusion --rotate -65,0 --zoom 1.2 --depth 0.1 --light 9,2,-34 --plain";
    let mut bench = Bench::new(NormalMapping::default(), scene);
    let (text, _) = bench.ask(40, 33);
    let rounds: Vec<&str> = text.lines().filter(|line| line.contains(" of a loop:")).collect();
    let to_the_ground = rounds.len() - 16;
    assert!(in_short(&text)[0].contains(&format!("after {to_the_ground} steps")), "{text}");
    assert!(to_the_ground > 3 && rounds[to_the_ground - 1].contains("clearance = -"), "{text}");
    assert!(rounds[rounds.len() - 1].contains("Round 16 of a loop: climbed = "), "{text}");

    let whole = bench.frame();
    let clipped = bench.with("--clip-outline").frame();
    let is_cut = |&(x, y): &(u32, u32)| whole.texel(x, 59 - y) != clipped.texel(x, 59 - y);
    let (x, y) = (0..80 * 60).map(|index| (index % 80, index / 80)).find(is_cut).unwrap();
    let (text, pixel) = bench.ask(x, y);
    assert!(pixel == [0; 3] && in_short(&text).last().unwrap().starts_with("discard"), "{text}");
    assert!(text.lines().any(|line| line.contains("has_missed = ") && line.ends_with("true")));
}

#[test]
fn a_texel_is_read_where_it_says_and_from_the_mipmap_that_was_drawn() {
    let folder = Folder::new();
    // Green is a chequerboard of single texels, so it is even only in a smaller level.
    let base = folder.paint("base.png", 256, |uv| {
        vec4(uv.x, (uv * 256.0).floor().element_sum() % 2.0, uv.y, 1.0)
    });
    let mut bench = Bench::new(NormalMapping::default(), &format!("--base {base}"));
    for (filter, is_even) in [("mipmap", true), ("nearest", false)] {
        let text = bench.with(&format!("--filter {filter}")).check_surface(50, 20);
        let [uv, texel] = ["surface_uv", "base_map texel"].map(|name| printed(&text, name));
        // The quad is 20 wide and 40 away, under a lens of 45 degrees.
        let pixel = 40.0 * 22.5_f64.to_radians().tan() / 30.0 / 20.0;
        for (along, channel, pixels) in [(0, 0, 10.5), (1, 2, 9.5)] {
            assert!((uv[along] - 0.5 - pixels * pixel).abs() < 0.002, "{text}");
            assert!((texel[channel] - uv[along]).abs() < 0.01, "{text}");
        }
        assert_eq!((texel[1] - 0.5).abs() < 0.01, is_even, "{text}");
    }
}

#[test]
fn among_many_samples_the_centre_is_explained_and_the_frame_has_the_last_word() {
    let mut bench = Bench::new(Emboss::default(), "--mode none --plain --rotate 25,40 --samples 4");
    let inside = bench.check_surface(46, 34);
    let is_multisampled = bench.rig.renderer().samples() > 1;
    assert_eq!(inside.contains("samples a pixel"), is_multisampled, "{inside}");

    let frame = bench.frame();
    let one_sample = bench.with("--samples 1").frame();
    let differs = |&(x, y): &(u32, u32)| {
        frame.texel(x, 59 - y)[0].abs_diff(one_sample.texel(x, 59 - y)[0]) > 20
    };
    let on_an_edge = (0..80 * 60).map(|index| (index % 80, index / 80)).find(differs);
    assert_eq!(on_an_edge.is_some(), is_multisampled);
    if let Some((x, y)) = on_an_edge {
        let (text, _) = bench.with("--samples 4").ask(x, y);
        let [red, green, blue, _] = one_sample.texel(x, 59 - y);
        assert_near(work_out(&text), [red, green, blue], &text);
        assert!(text.contains("samples a pixel"), "{text}");
    }
}

#[test]
fn each_pane_of_glass_in_a_model_is_a_step_and_what_is_hidden_is_not() {
    let folder = Folder::new();
    let mut model = String::from("mtllib m.mtl\nvt 0 0\nvt 1 0\nvt 0.5 1\n");
    for (z, material) in
        [(0.4, "glass"), (-0.4, "wall"), (0.2, "glass"), (0.0, "wall"), (-0.2, "glass")]
    {
        model +=
            &format!("v -1 -1 {z}\nv 1 -1 {z}\nv 0 1 {z}\nusemtl {material}\nf -3/1 -2/2 -1/3\n");
    }
    folder.write(
        "m.mtl",
        "newmtl wall\nKd 0.8 0.2 0.1\nKe 0 0.1 0\nnewmtl glass\nKd 0.1 0.3 0.9\nd 0.4\n",
    );
    let mesh = quoted(&folder.write("m.obj", model));
    let arguments = format!("--mesh {mesh} --light 3,4,-20 --srgb");
    let text = Bench::new(NormalMapping::default(), &arguments).check_surface(41, 32);
    let heights: Vec<f64> = (text.lines())
        .filter(|line| line.trim().starts_with("surface_position"))
        .map(|line| printed(line, "surface_position")[2])
        .collect();
    assert_eq!(heights, [0.0, 2.0, 4.0], "{text}");
}

#[test]
fn an_edited_shader_is_explained_in_its_own_words_or_not_at_all() {
    let folder = Folder::new();
    let arguments = format!("--mode flat --shaders {}", quoted(folder.path()));
    let mut bench = Bench::new(NormalMapping::default(), &arguments);
    bench.rig.show(&mut bench.session);
    let mut edited = |source: &str| {
        folder.write("fragment.glsl", source);
        assert!(bench.session.refresh_files());
        bench.ask(50, 20)
    };

    let (text, pixel) = edited(
        "#define HALF 0.25 + 0.25\nout vec4 colour;\n\
         float halve(float x) { if (x < 0.0) return 0.0; else return x / 2.0; }\n\
         void main() { float sum = 0.0, steps[2] = float[](0.1, 0.2); int i = 0;\n\
         do sum += steps[i & 1] / 3.0; while (++i < 10); /* } */\n\
         float whole, loose = HALF * 2.0, part = modf(2.5, whole); part *= whole;\n\
          colour = vec4(halve(sum), loose, surface_uv.x, 1.0); }",
    );
    assert_near(work_out(&text), pixel, &text);
    assert!(
        text.contains("Round 10 of a loop: sum = 0.5\n") && text.contains("halve() = x / 2.0"),
        "{text}"
    );
    let values = ["loose", "part"].map(|name| printed(&text, name));
    assert_eq!(values, [[0.75], [1.0]], "{text}");

    // A method call cannot be tapped, and the results still can.
    let (text, _) = edited(
        "out vec4 colour; void main() { float a[2]; int n = a.length(); colour = vec4(n) / 4.0; }",
    );
    assert!(text.contains("n = a.length() = 2"), "{text}");

    // In the tapped copy, this one would be on another line and draw another colour.
    let (text, pixel) = edited(
        "out vec4 colour;\n#line 1\nvoid main() { float x = 0.2; colour = vec4(x * float(__LINE__)); }",
    );
    assert!(text.contains("cannot follow") && pixel == [51; 3], "{text}");

    let (text, pixel) = edited("oops");
    assert!(text.contains("the last good one drew this") && pixel == [51; 3], "{text}");
}

#[test]
fn a_folder_of_format_one_works_out_too() {
    let folder = Folder::new();
    folder.write("diffuse.glsl", "float diffuse(vec3 n, vec3 l) { return 0.5 + 0.4 * dot(n, l); }");
    let arguments = format!("{TURNED_BALL} --shaders {}", quoted(folder.path()));
    let text = Bench::new(NormalMapping::default(), &arguments).check_surface(45, 24);
    assert!(text.contains("light_in_tangent_space") && text.contains("0.5 + 0.4 * dot(n, l)"));
}
