//! From object space to the screen.

use glam::{Mat3, Mat4, Vec2};

/// The two matrices of classic OpenGL.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Transform {
    /// Eye space to clip space.
    pub projection: Mat4,
    /// Object space to eye space, where the viewer sits at the origin and looks along -z.
    pub model_view: Mat4,
}

impl Transform {
    /// Leaves positions alone, so that -1 to 1 fills the pane.
    pub const IDENTITY: Self = Self { projection: Mat4::IDENTITY, model_view: Mat4::IDENTITY };

    /// The matrix that keeps normals perpendicular to the surface, even under uneven scaling.
    pub fn normal_matrix(&self) -> Mat3 {
        Mat3::from_mat4(self.model_view).inverse().transpose()
    }
}

/// The matrix of `gluPerspective`.
pub fn perspective(vertical_degrees: f32, aspect: f32, near: f32, far: f32) -> Mat4 {
    glam::camera::rh::proj::opengl::perspective(vertical_degrees.to_radians(), aspect, near, far)
}

/// Rx(`degrees.x`)·Ry(`degrees.y`): the pose that `--rotate` names.
pub fn rotation(degrees: Vec2) -> Mat4 {
    Mat4::from_rotation_x(degrees.x.to_radians()) * Mat4::from_rotation_y(degrees.y.to_radians())
}
