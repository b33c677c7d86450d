export Mixer;

/// # Summary
/// The host passes a choice of mixer to every set of kernels. These kernels ignore it.
struct Mixer {
    Kind : String,
    Groups : Int[][],
}
