import js from '@eslint/js';
import globals from 'globals';

export default [
    js.configs.recommended,
    {
        files: ['src/**/*.js'],
        languageOptions: { sourceType: 'script', globals: globals.browser },
        rules: { curly: 'error', eqeqeq: 'error', 'no-var': 'error', 'prefer-const': 'error' },
    },
    { files: ['src/ScriptCrawler.Studio/**/*.js'], languageOptions: { sourceType: 'module' } },
];
