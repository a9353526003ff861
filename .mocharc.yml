require: ts-node/register
extension: [ts]
recursive: true
timeout: 60000
forbid-only: true
