using WindIslands.Search.Problems;

namespace WindIslands.Search.Islands;

/// <summary>
/// One generation of one island, under way. Run each job once, in any order and on any threads of this process, each
/// with a workspace that no other thread is using; then call <see cref="Finish"/>. The result does not depend on how.
/// </summary>
internal sealed record Generation(IReadOnlyList<Action<Workspace>> Jobs, Func<IslandState> Finish);
