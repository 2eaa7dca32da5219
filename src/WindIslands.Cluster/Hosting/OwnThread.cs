namespace WindIslands.Cluster.Hosting;

/// <summary>For slow work that must neither delay heartbeats nor queue behind the evaluators' jobs.</summary>
internal static class OwnThread
{
    public const string Dispatcher = "windislands.own-thread";

    public static Task<T> Run<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
