require: ts-node/register
extension: [.test.ts]
recursive: true
timeout: 60000
forbid-only: true
