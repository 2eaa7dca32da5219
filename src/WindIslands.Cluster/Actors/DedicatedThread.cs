namespace WindIslands.Cluster.Actors;

/// <summary>For slow work that must neither delay heartbeats nor queue behind the evaluators' jobs.</summary>
internal static class DedicatedThread
{
    /// <summary>Gives each of its actors a thread. It is defined in hocon/local.conf.</summary>
    public const string Dispatcher = "windislands.own-thread";

    public static Task<T> Run<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
