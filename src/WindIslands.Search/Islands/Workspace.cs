namespace WindIslands.Search.Islands;

/// <summary>One evaluator's scratch memory. Nothing in it outlives a job.</summary>
internal sealed class Workspace;
